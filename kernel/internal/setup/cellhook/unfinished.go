package main

import (
	"fmt"
	"go/parser"
	"go/scanner"
	"go/token"
	"path"
	"strconv"
	"strings"
)

func parses(code string) bool {
	_, err := parser.ParseFile(token.NewFileSet(), "", asFile(code), parser.SkipObjectResolution)
	return err == nil
}

// finished returns a cell with a name after a dot at the cursor, and with brackets
// closed at the end of that line, if it then parses. Only in such a cell does GoNB
// know the types of what earlier cells declared.
func finished(before, after string) string {
	if parses(before + after) {
		// GoNB loses a cursor at the very end of a declaration, so that is made to go on.
		if longer := before + " ._" + after; strings.HasPrefix(after, "\n") && !mainLine.MatchString(before) && parses(longer) {
			return longer
		}
		return before + after
	}
	line, _, _ := strings.Cut(after, "\n")
	head, tail := before+line, after[len(line):]
	if strings.HasSuffix(before, ".") {
		head = before + " _" + line // apart from the cursor, so that it is not what gets completed
	} else if strings.HasSuffix(head, ".") {
		head += " _"
	}
	for closers := missingClosers(head); ; closers = closers[:len(closers)-1] {
		if parses(head + closers + tail) {
			return head + closers + tail
		}
		if closers == "" {
			return before + after
		}
	}
}

// missingClosers returns the brackets that would close those open at the end of code.
func missingClosers(code string) (closers string) {
	var s scanner.Scanner
	s.Init(token.NewFileSet().AddFile("", -1, len(code)), []byte(code), nil, 0)
	for {
		switch _, tok, _ := s.Scan(); tok {
		case token.LPAREN:
			closers = ")" + closers
		case token.LBRACK:
			closers = "]" + closers
		case token.LBRACE:
			closers = "}" + closers
		case token.RPAREN, token.RBRACK, token.RBRACE:
			closers = strings.TrimPrefix(closers, tok.String())
		case token.EOF:
			return closers
		}
	}
}

// missingImports returns import lines for a cell that still does not parse.
// GoNB runs goimports on no such cell, so its variables would have no types.
func missingImports(code string) string {
	if parses(code) || strings.HasPrefix(code, "%%") && !mainLine.MatchString(code) { // such as %%bash
		return ""
	}
	var lines strings.Builder
	for _, pkg := range known {
		name := path.Base(pkg)
		if strings.Contains(code, name+".") && !strings.Contains(code, "/"+name+`"`) {
			fmt.Fprintln(&lines, "import", strconv.Quote(pkg))
		}
	}
	return lines.String()
}
