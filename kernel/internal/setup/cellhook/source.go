package main

import (
	"fmt"
	"go/ast"
	"regexp"
	"strings"
)

var (
	mainLine    = regexp.MustCompile(`(?m)^(%%|%main)([ \t].*)?$`)
	specialLine = regexp.MustCompile(`(?m)^[%!].*$`)
)

// asFile returns the Go file that GoNB makes of one cell.
func asFile(code string) string {
	if mainLine.MatchString(code) {
		code = mainLine.ReplaceAllString(code, "func main() {") + "\n}"
	}
	return "package main\n" + specialLine.ReplaceAllString(code, "")
}

func mainBody(file *ast.File) []ast.Stmt {
	for _, declaration := range file.Decls {
		if f, ok := declaration.(*ast.FuncDecl); ok && f.Name.Name == "main" && f.Recv == nil && f.Body != nil {
			return f.Body.List
		}
	}
	return nil
}

// sourceOf returns a node as it was written. One that did not parse may overrun the file.
func sourceOf(node ast.Node, file *ast.File, source string) string {
	end := min(max(int(node.End()-file.FileStart), 0), len(source))
	start := min(max(int(node.Pos()-file.FileStart), 0), end)
	return source[start:end]
}

func specNames(spec ast.Spec) (names []string) {
	switch s := spec.(type) {
	case *ast.ValueSpec:
		for _, name := range s.Names {
			names = append(names, name.Name)
		}
	case *ast.TypeSpec:
		names = append(names, s.Name.Name)
	}
	return names
}

var (
	// startsMain matches the lines at which GoNB starts a main function. It panics at a second.
	startsMain = regexp.MustCompile(`(?m)^(//gonb:)?(%%([ \t].*)?|%(main|exec).*)$`)
	// blankCommand matches a line at which GoNB panics too.
	blankCommand = regexp.MustCompile(`(?m)^[%!][ \t]+$`)
	indented     = regexp.MustCompile(`(?m)^[ \t]+%%([ \t].*)?$`)
	// codeOnPercent matches a statement where GoNB expects the program's arguments.
	codeOnPercent = regexp.MustCompile(`(?m)^%%[ \t]*\w[^"'\n]*(\(|\{|:=|= |\+\+|\w--$)`)
	cellMagic     = regexp.MustCompile(`^%%(writefile|script|bash|sh)\b`)
)

// misplacedPercent returns the error for a cell that GoNB must not see, or nil.
func misplacedPercent(code string) []string {
	at := func(place []int, text string) []string {
		return []string{fmt.Sprintf("Line %d: %s", 1+strings.Count(code[:place[0]], "\n"), text)}
	}
	switch mains := startsMain.FindAllStringIndex(code, 2); {
	case cellMagic.MatchString(code):
	case len(mains) > 1:
		return at(mains[1], "a cell can have only one line `%%`. Delete this one, or split the cell here.")
	case codeOnPercent.MatchString(code):
		return at(codeOnPercent.FindStringIndex(code), "code on the line of `%%` would not run. Move it to the next line.")
	case indented.MatchString(code) && !parses(code):
		return at(indented.FindStringIndex(code), "`%%` must start its line. Delete the blanks before it.")
	case blankCommand.MatchString(code):
		return at(blankCommand.FindStringIndex(code), "this line has a sign but no command. Delete it, or write `%%`.")
	}
	return nil
}

// forCompletion returns a cell that GoNB can complete, in which nothing has moved: it has one main function.
func forCompletion(code string) string {
	blank, mains := func(line string) string { return strings.Repeat(" ", len([]rune(line))) }, 0
	if cellMagic.MatchString(code) {
		return code
	}
	code = startsMain.ReplaceAllStringFunc(blankCommand.ReplaceAllStringFunc(code, blank), func(line string) string {
		if mains++; mains > 1 {
			return blank(line)
		}
		return line
	})
	if mains == 0 && !strings.Contains(code, "func main(") {
		code += "\n%%\n"
	}
	return code
}
