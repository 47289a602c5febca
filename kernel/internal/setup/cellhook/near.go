package main

import (
	"cmp"
	"fmt"
	"go/ast"
	"go/token"
	"go/types"
	"regexp"
	"strings"
)

var misspelt = regexp.MustCompile(`^(?:unknown field (\w+) |undefined: \w+\.(\w+)$|.*has no field or method (\w+)\)$)`)

// nearName suggests the field, method or function that a misspelt one is nearest to, or returns "".
func (r *relay) nearName(problem string) string {
	match := misspelt.FindStringSubmatch(problem)
	p, ok := r.record.parse()
	if match == nil || !ok {
		return ""
	}
	wrong, info := cmp.Or(match[1:]...), r.typesOf(p)
	var names []string
	ast.Inspect(p.file, func(node ast.Node) bool {
		switch n := node.(type) {
		case *ast.SelectorExpr:
			x, _ := n.X.(*ast.Ident)
			if pkg, ok := info.Uses[x].(*types.PkgName); ok && n.Sel.Name == wrong {
				names = append(names, pkg.Imported().Scope().Names()...)
			} else if n.Sel.Name == wrong {
				names = append(names, members(info.TypeOf(n.X))...)
			}
		case *ast.CompositeLit:
			if match[1] != "" && strings.Contains(sourceOf(n, p.file, p.source), wrong) {
				names = append(names, members(info.TypeOf(n))...)
			}
		}
		return true
	})
	best, least := "", 1+len(wrong)/3
	for _, name := range names {
		if d := distance(strings.ToLower(wrong), strings.ToLower(name)); d < least && token.IsExported(name) {
			best, least = name, d
		}
	}
	if best == "" {
		return ""
	}
	return fmt.Sprintf("Hint: Did you mean `%s`?", best)
}

// members lists a type's methods, its fields, and those of the types that it embeds.
func members(t types.Type) (names []string) {
	if t == nil {
		return nil
	}
	for method := range types.NewMethodSet(t).Methods() {
		names = append(names, method.Obj().Name())
	}
	if pointer, ok := t.Underlying().(*types.Pointer); ok {
		t = pointer.Elem()
	}
	if fields, ok := t.Underlying().(*types.Struct); ok {
		for field := range fields.Fields() {
			if names = append(names, field.Name()); field.Embedded() && field.Pkg().Path() != "main" { // whose types may embed themselves
				names = append(names, members(field.Type())...)
			}
		}
	}
	return names
}

// distance counts the letters to add, drop, change or swap. It is words.distance
// again, since this program is built without our module.
func distance(a, b string) int {
	d := make([][]int, len(a)+1)
	for i := range d {
		d[i] = make([]int, len(b)+1)
		for j := range d[i] {
			switch {
			case i == 0 || j == 0:
				d[i][j] = i + j
			case a[i-1] == b[j-1]:
				d[i][j] = d[i-1][j-1]
			case i > 1 && j > 1 && a[i-1] == b[j-2] && a[i-2] == b[j-1]:
				d[i][j] = 1 + min(d[i-1][j], d[i][j-1], d[i-2][j-2])
			default:
				d[i][j] = 1 + min(d[i-1][j], d[i][j-1], d[i-1][j-1])
			}
		}
	}
	return d[len(a)][len(b)]
}
