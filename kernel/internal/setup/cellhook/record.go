package main

import (
	"bytes"
	"go/ast"
	"go/importer"
	"go/parser"
	"go/token"
	"go/types"
	"io"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
)

// A record is the relay's folder, where the build and the program of a cell leave word for it.
type record string

const recordVariable = "TSCNB_RECORD"

// built names the file that holds the path of the cell's source.
func (rec record) built() string { return filepath.Join(string(rec), "built") }

// made names the file that lists the variables that the program has computed.
func (rec record) made() string { return filepath.Join(string(rec), "made") }

// stopped names the file that is there if the user has stopped the cell.
func (rec record) stopped() string { return filepath.Join(string(rec), "stopped") }

// origins names the file that tells the cell's explorers how their graphs were made.
func (rec record) origins() string { return filepath.Join(string(rec), "origins") }

func (rec record) clear() {
	for _, path := range []string{rec.built(), rec.made(), rec.stopped(), rec.origins()} {
		_ = os.Remove(path)
	}
}

// program returns the file that the cell was built from, or nothing if it was not built.
func (rec record) program() (path, source string) {
	name, _ := os.ReadFile(rec.built())
	data, _ := os.ReadFile(string(name))
	return string(name), string(data)
}

// buildsCell tells GoNB's own call of go from a user's `!go build`, and from a %wasm cell's.
func buildsCell(args []string) bool {
	dir := os.Getenv("GONB_TMP_DIR")
	return os.Getenv(recordVariable) != "" && len(args) >= 3 && args[0] == "build" && args[2] == filepath.Join(dir, filepath.Base(dir))
}

// build builds a cell, with a file added that reports its variables as they are made.
func build(goPath string, args []string) error {
	rec, dir := record(os.Getenv(recordVariable)), os.Getenv("GONB_TMP_DIR")
	path := filepath.Join(dir, "main.go")
	if err := os.WriteFile(rec.built(), []byte(path), 0o600); err != nil {
		return become(goPath, args) // a cleaner of old files took the folder: the cell matters more than its hints
	}
	_, source := rec.program()
	if reporter := variableReporter(source, rec.made()); reporter != "" {
		added := filepath.Join(dir, "0_tscnb.go") // files are initialised in the order of their names
		if err := os.WriteFile(added, []byte(reporter), 0o600); err != nil {
			return err
		}
		defer func() { _ = os.Remove(added) }()
	}
	if found := origins(source); len(found) > 0 {
		if err := os.WriteFile(rec.origins(), encode(found), 0o600); err != nil {
			return err
		}
	}
	if strings.Contains(source, "gonbui.Display") && strings.Contains(source, `gonb/gonbui"`) { // GoNB drops what it has not read when the program ends
		synced := strings.Replace(source, "\nfunc main() {", "\nfunc main() { defer gonbui.Sync();", 1)
		if err := os.WriteFile(path, []byte(synced), 0o600); err != nil {
			return err
		}
	}
	cmd := exec.Command(goPath, args...)
	cmd.Stdout, cmd.Stderr = os.Stdout, os.Stderr
	return rec.runUnlessStopped(cmd)
}

// A program is a cell that was built, with all that earlier cells declared.
type program struct {
	path, source string
	files        *token.FileSet
	file         *ast.File
}

func (rec record) parse() (p program, ok bool) {
	p.path, p.source = rec.program()
	p.files = token.NewFileSet()
	var err error
	p.file, err = parser.ParseFile(p.files, p.path, p.source, parser.SkipObjectResolution)
	return p, err == nil
}

// typesOf type-checks a program, as far as it can.
func (r *relay) typesOf(p program) *types.Info {
	if r.importer == nil {
		r.importer = importer.ForCompiler(token.NewFileSet(), "gc", func(pkg string) (io.ReadCloser, error) {
			list := exec.Command("go", "list", "-export", "-f", "{{.Export}}", "--", pkg)
			list.Dir = filepath.Dir(p.path)
			compiled, err := list.Output()
			if err != nil {
				return nil, err
			}
			return os.Open(string(bytes.TrimSpace(compiled)))
		})
	}
	info := &types.Info{Types: map[ast.Expr]types.TypeAndValue{}, Uses: map[*ast.Ident]types.Object{}, Defs: map[*ast.Ident]types.Object{}}
	config := types.Config{Importer: r.importer, Error: func(error) {}} // the compiler has reported any
	_, _ = config.Check("main", p.files, []*ast.File{p.file}, info)
	return info
}
