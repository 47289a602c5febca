package main

import (
	"fmt"
	"go/ast"
	"go/parser"
	"go/token"
	"go/types"
	"os"
	"slices"
	"strings"
)

// GoNB keeps a top-level variable even if computing it failed, and computes it
// again before every cell. To name the one at fault, however it fails, each
// program lists those that it has made.

const reporterStart = `package main

import tscnb_os "os"

func tscnb_made(name string, _ any) bool {
	file, _ := tscnb_os.OpenFile(%q, tscnb_os.O_WRONLY|tscnb_os.O_CREATE|tscnb_os.O_APPEND, 0o600)
	file.WriteString(name + "\n")
	return file.Close() == nil
}

func init() { tscnb_made("init", nil) }

`

// variableReporter returns a Go file that lists the variables of source in the
// file made, and then "init". It returns "" if there are none to compute. Each
// entry depends on its variable, and so Go runs it right after that.
func variableReporter(source, made string) string {
	file, err := parser.ParseFile(token.NewFileSet(), "", source, parser.SkipObjectResolution)
	if err != nil {
		return ""
	}
	var entries strings.Builder
	for _, declaration := range file.Decls {
		group, ok := declaration.(*ast.GenDecl)
		if !ok || group.Tok != token.VAR {
			continue
		}
		for _, spec := range group.Specs {
			for _, name := range specNames(spec) {
				if name == "_" {
					entries.WriteString("// A blank variable cannot be referred to.\n")
				} else {
					fmt.Fprintf(&entries, "var _ = tscnb_made(%q, &%s)\n", name, name)
				}
			}
		}
	}
	if entries.Len() == 0 {
		return ""
	}
	return fmt.Sprintf(reporterStart, made) + entries.String()
}

// forgetFailed has GoNB forget the variable at which a cell failed, with all that uses it, and says so.
// The cell's other unfinished variables go too, or the next cell would compute them.
func (r *relay) forgetFailed(code string) string {
	listed, _ := os.ReadFile(r.record.made())
	made := strings.Fields(string(listed))
	p, ok := r.record.parse()
	if !ok || slices.Contains(made, "init") || variableReporter(p.source, "") == "" {
		return ""
	}
	info := r.typesOf(p)
	cell, _ := parser.ParseFile(token.NewFileSet(), "", asFile(code), parser.SkipObjectResolution)
	var unfinished []string
	for _, d := range declarations(cell) {
		if _, isVar := info.Defs[definition(p.file, d.name)].(*types.Var); isVar && !slices.Contains(made, d.name) {
			unfinished = append(unfinished, d.name)
		}
	}
	failed, how := firstUnmade(info, made), "failed"
	if r.record.wasStopped() { // which is no fault of an earlier cell's variable
		if failed, how = unfinished, "was stopped"; failed == nil {
			return ""
		}
	} else if failed == nil {
		return "Hint: A top-level `var` failed, and every cell computes it again. Restart the kernel to forget it."
	}
	later := slices.DeleteFunc(slices.Clone(unfinished), func(name string) bool { return slices.Contains(failed, name) })
	all := withUsers(slices.Concat(failed, later), p.file, info)
	r.ask(newMessage("execute_request", object{"code": "%rm " + strings.Join(all, " "), "silent": true, "store_history": false}), func(message) {})
	text := fmt.Sprintf("`var %s` %s, so it was forgotten", strings.Join(failed, ", "), how)
	if others := all[len(failed):]; len(others) > 0 {
		text += ", with what used it or waited for it: " + strings.ReplaceAll(strings.Join(others, ", "), "~", ".")
	}
	for _, name := range all {
		r.gone[name] = text + ". Run its cell again."
	}
	return text + ". Other cells can run."
}

// firstUnmade returns the variables that were being computed, or nil if they are blank.
func firstUnmade(info *types.Info, made []string) []string {
	var blank bool
	for _, step := range info.InitOrder {
		var names []string
		for _, variable := range step.Lhs {
			if variable.Name() != "_" {
				names = append(names, variable.Name())
			}
		}
		switch {
		case len(names) == 0:
			blank = true
		case slices.Contains(made, names[0]):
			blank = false
		case blank:
			return nil
		default:
			return names
		}
	}
	return nil
}

// A declaration is a name at the top of a file, as GoNB's %rm takes it.
type declaration struct {
	name  string
	ident *ast.Ident
	node  ast.Node
}

func declarations(file *ast.File) (all []declaration) {
	for _, top := range file.Decls {
		switch d := top.(type) {
		case *ast.FuncDecl:
			name := d.Name.Name
			if d.Recv != nil && len(d.Recv.List) > 0 {
				name = strings.TrimPrefix(types.ExprString(d.Recv.List[0].Type), "*") + "~" + name
			}
			all = append(all, declaration{name, d.Name, d})
		case *ast.GenDecl:
			for _, spec := range d.Specs {
				if values, ok := spec.(*ast.ValueSpec); ok {
					for _, ident := range values.Names {
						all = append(all, declaration{ident.Name, ident, spec})
					}
				}
			}
		}
	}
	return slices.DeleteFunc(all, func(d declaration) bool { return d.name == "_" || d.name == "main" })
}

func definition(file *ast.File, name string) *ast.Ident {
	for _, d := range declarations(file) {
		if d.name == name {
			return d.ident
		}
	}
	return nil
}

// withUsers adds to some names all those that would not compile without them.
func withUsers(names []string, file *ast.File, info *types.Info) []string {
	names = slices.Clone(names)
	for k := 0; k < len(names); k++ {
		lost := info.Defs[definition(file, names[k])]
		for _, d := range declarations(file) {
			for node := range ast.Preorder(d.node) {
				if ident, ok := node.(*ast.Ident); ok && lost != nil && info.Uses[ident] == lost && !slices.Contains(names, d.name) {
					names = append(names, d.name)
				}
			}
		}
	}
	return names
}
