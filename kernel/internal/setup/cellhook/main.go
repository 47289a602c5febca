// Cellhook stands in for go and goimports on the kernel's PATH. GoNB runs
// `goimports -w` and `go get` before it builds each cell, and has no setting
// for either.
//
// As goimports, it first imports our packages by their short names. Left
// alone, goimports would search the whole module cache for every cell, and
// could take gonum's graph for ours. As go, it skips a `go get` that has
// nothing to get, and says how to add a module that is missing.
//
// It is built on the user's machine from this folder and the standard library.
package main

import (
	_ "embed"
	"fmt"
	"go/ast"
	"go/parser"
	"go/token"
	"os"
	"os/exec"
	"path"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"syscall"
)

//go:embed packages.txt
var packages string

// known holds the packages that a cell may use without importing them.
var known = strings.Fields(packages)

func main() {
	if err := run(os.Args[1:]); err != nil {
		fmt.Fprintln(os.Stderr, err)
		os.Exit(1)
	}
}

func run(args []string) error {
	self, err := os.Executable()
	if err != nil {
		return err
	}
	if filepath.Base(self) == "goimports" {
		if len(args) == 2 && args[0] == "-w" {
			if source, err := os.ReadFile(args[1]); err == nil {
				if err := os.WriteFile(args[1], []byte(addImports(string(source))), 0o600); err != nil {
					return err
				}
			}
		}
		return become(filepath.Join(filepath.Dir(self), "..", "libexec", "goimports"), args)
	}
	goPath, err := exec.LookPath(os.Getenv("TSCNB_GO"))
	if err != nil {
		return fmt.Errorf("the kernel's Go has moved (%w): run `tscnb install` in a terminal, then restart the kernel", err)
	}
	if slices.Equal(args, []string{"get"}) || slices.Equal(args, []string{"get", "-t"}) {
		return get(goPath, args)
	}
	return become(goPath, args)
}

func become(program string, args []string) error {
	return fmt.Errorf("%s: %w", program, syscall.Exec(program, append([]string{program}, args...), os.Environ()))
}

// addImports imports each known package that source seems to use. Where the
// name turns out to be a variable's, goimports takes the import out again.
func addImports(source string) string {
	file, err := parser.ParseFile(token.NewFileSet(), "", source, parser.SkipObjectResolution)
	if err != nil {
		return source // goimports will report it
	}
	used := map[string]bool{}
	ast.Inspect(file, func(node ast.Node) bool {
		if selector, ok := node.(*ast.SelectorExpr); ok {
			if name, ok := selector.X.(*ast.Ident); ok {
				used[name.Name] = true
			}
		}
		return true
	})
	for _, spec := range file.Imports {
		if spec.Name != nil {
			delete(used, spec.Name.Name)
		} else {
			delete(used, path.Base(importPath(spec)))
		}
	}
	// All on the package's line, so that line numbers hold.
	end := int(file.Name.End() - file.FileStart)
	var added strings.Builder
	for _, pkg := range known {
		if used[path.Base(pkg)] {
			fmt.Fprintf(&added, "; import %q", pkg)
		}
	}
	return source[:end] + added.String() + source[end:]
}

func importPath(spec *ast.ImportSpec) string {
	unquoted, _ := strconv.Unquote(spec.Path.Value) // the parser has checked it
	return unquoted
}

// get runs `go get` only if the cell imports something that is not at hand.
func get(goPath string, args []string) error {
	var others []string
	names, _ := filepath.Glob("*.go")
	for _, name := range names {
		file, err := parser.ParseFile(token.NewFileSet(), name, nil, parser.ImportsOnly)
		if err != nil {
			continue // the build will report it
		}
		for _, spec := range file.Imports {
			pkg := importPath(spec)
			if host, _, _ := strings.Cut(pkg, "/"); strings.Contains(host, ".") && !slices.Contains(known, pkg) {
				others = append(others, pkg)
			}
		}
	}
	if len(others) == 0 {
		return nil
	}
	list := append([]string{"list", "-e", "-deps", "-f", "{{if .Error}}{{.ImportPath}}{{end}}", "--"}, others...)
	out, err := exec.Command(goPath, list...).Output()
	missing := strings.Fields(string(out))
	if err == nil && len(missing) == 0 {
		return nil
	}
	// The user may have set a proxy or a replace rule in this notebook.
	if exec.Command(goPath, args...).Run() == nil {
		return nil
	}
	if err != nil {
		missing = others
	}
	return fmt.Errorf("the kernel does not have %s.\nRun `tscnb add MODULE@VERSION` in a terminal, then run this cell again",
		strings.Join(missing, ", "))
}
