package tscnb

import (
	"go/ast"
	"go/parser"
	"go/token"
	"path/filepath"
	"reflect"
	"regexp"
	"slices"
	"strings"
	"testing"
)

func eachFile(t *testing.T, visit func(name string, file *ast.File)) {
	for _, name := range Must(filepath.Glob("*.go")) {
		if !strings.HasSuffix(name, "_test.go") {
			file, err := parser.ParseFile(token.NewFileSet(), name, nil, parser.ParseComments)
			if err != nil {
				t.Fatal(err)
			}
			visit(name, file)
		}
	}
}

// go doc shows no field of an alias, so its comment has to name them.
func TestGoDocNamesEveryOption(t *testing.T) {
	docs := map[string]string{}
	eachFile(t, func(_ string, file *ast.File) {
		for _, d := range file.Decls {
			if d, ok := d.(*ast.GenDecl); ok && d.Tok == token.TYPE {
				docs[d.Specs[0].(*ast.TypeSpec).Name.Name] = d.Doc.Text()
			}
		}
	})
	for name, options := range map[string]any{
		"Options": Options{}, "LoadOptions": LoadOptions{}, "AnomalyOptions": AnomalyOptions{},
		"CensusOptions": CensusOptions{}, "Grid": Grid{},
	} {
		for field := range reflect.TypeOf(options).Fields() {
			if !regexp.MustCompile(`\b` + field.Name + `\b`).MatchString(docs[name]) {
				t.Errorf("the comment on %s lacks %s", name, field.Name)
			}
		}
	}
}

func TestSavingAndQueryingImportNoDrawing(t *testing.T) {
	drawing := regexp.MustCompile(`/tscnb/(figure|internal/draw)`)
	shows := []string{"explore.go", "figures.go", "show.go", "showtable.go"}
	eachFile(t, func(name string, file *ast.File) {
		for _, imported := range file.Imports {
			if drawing.MatchString(imported.Path.Value) && !slices.Contains(shows, name) {
				t.Errorf("%s imports %s", name, imported.Path.Value)
			}
		}
	})
}
