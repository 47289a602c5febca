package main

import (
	"go/ast"
	"go/parser"
	"go/token"
	"go/types"
	"slices"
	"strings"
)

// An origin is the code that makes an explorer's graph, so that the explorer can
// print a cell that runs as it is pasted. Package tscnb/internal/cell/origin reads it.
type origin struct {
	From, To int    // the lines of the call
	Setup    string // the statements that Graph needs, each with its line's end
	Graph    string
	Result   string // a name that these do not use
}

// origins finds the calls of Explore whose graphs can be made again in another cell.
func origins(source string) (found []origin) {
	if !strings.Contains(source, ".Explore") {
		return nil
	}
	files := token.NewFileSet()
	file, err := parser.ParseFile(files, "", source, parser.SkipObjectResolution)
	if err != nil {
		return nil
	}
	look := func(top ast.Node, before []ast.Stmt) {
		for node := range ast.Preorder(top) {
			call, ok := node.(*ast.CallExpr)
			if !ok || len(call.Args) == 0 || !slices.Contains([]string{"tscnb.Explore", "figure.Explorer"}, types.ExprString(call.Fun)) {
				continue
			}
			needed := mentioned(call.Args[0])
			if _, whole := top.(*ast.AssignStmt); !whole && overlaps(assigned(top), needed) { // such as a loop's variable
				continue
			}
			o := origin{From: files.Position(call.Pos()).Line, To: files.Position(call.End()).Line, Graph: sourceOf(call.Args[0], file, source), Result: "r"}
			o.Setup, needed = setupFor(needed, before, file, source)
			for slices.Contains(needed, o.Result) {
				o.Result += "2"
			}
			found = append(found, o)
		}
	}
	for _, d := range declarations(file) {
		look(d.node, nil)
	}
	for k, statement := range mainBody(file) {
		look(statement, mainBody(file)[:k])
	}
	return found
}

// setupFor returns the statements that make or change the needed names, and all the names in them.
func setupFor(needed []string, before []ast.Stmt, file *ast.File, source string) (setup string, names []string) {
	var locals, spare []string
	for _, statement := range before {
		locals = append(locals, declaredBy(statement)...)
	}
	for _, statement := range slices.Backward(before) {
		text, made := sourceOf(statement, file, source), declaredBy(statement)
		touches := slices.ContainsFunc(mentioned(statement), func(name string) bool { return slices.Contains(needed, name) && slices.Contains(locals, name) })
		shows := strings.HasPrefix(text, "tscnb.Show(") || strings.HasPrefix(text, "fmt.Print")
		if overlaps(assigned(statement), needed) || touches && made == nil && !shows {
			for _, name := range made {
				if name != "_" && !slices.Contains(needed, name) {
					spare = append(spare, "_ = "+name+"\n")
				}
			}
			setup, needed = text+"\n"+setup, append(needed, mentioned(statement)...)
		}
	}
	return setup + strings.Join(spare, ""), needed
}

// mentioned lists the names in a node, less those after a dot.
func mentioned(node ast.Node) (names []string) {
	ast.Inspect(node, func(node ast.Node) bool {
		switch n := node.(type) {
		case *ast.SelectorExpr:
			names = append(names, mentioned(n.X)...)
			return false
		case *ast.Ident:
			if n.Name != "_" {
				names = append(names, n.Name)
			}
		}
		return true
	})
	return names
}

// assigned lists the names that get a value anywhere in a node.
func assigned(top ast.Node) (names []string) {
	for node := range ast.Preorder(top) {
		var targets []ast.Expr
		switch n := node.(type) {
		case *ast.AssignStmt:
			targets = n.Lhs
		case *ast.RangeStmt:
			targets = []ast.Expr{n.Key, n.Value}
		case *ast.ValueSpec:
			names = append(names, specNames(n)...)
		case *ast.Field:
			names = append(names, specNames(&ast.ValueSpec{Names: n.Names})...)
		}
		for _, target := range targets {
			if target != nil {
				names = append(names, mentioned(target)...)
			}
		}
	}
	return names
}

func overlaps(a, b []string) bool {
	return slices.ContainsFunc(a, func(name string) bool { return slices.Contains(b, name) })
}
