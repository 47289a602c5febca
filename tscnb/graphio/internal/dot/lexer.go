package dot

import (
	"errors"
	"io"
	"slices"
	"strings"

	"github.com/tensornotebooks/tensor-notebooks/tscnb/graphio/internal/scan"
	"github.com/tensornotebooks/tensor-notebooks/tscnb/internal/words/cite"
)

// The kinds of token, besides keywords and punctuation, which stand for themselves.
const (
	id  = "a name"
	end = "the end of the file"
)

var keywords = []string{"strict", "graph", "digraph", "subgraph", "node", "edge"}

// A lexer holds one token at a time. After a fault it gives only the end.
type lexer struct {
	in      *scan.Cursor
	limits  scan.Limits
	kind    string
	text    []byte // of an id, without its quotes
	line    int
	isValue bool // the token follows "="
	glued   int  // the first line on which a numeral runs into the next name
	err     error
}

func newLexer(r io.Reader, limits scan.Limits) *lexer {
	l := &lexer{in: scan.NewCursor(r), limits: limits}
	l.next()
	return l
}

// fail records the first fault. One in reading the file explains any other.
func (l *lexer) fail(err error) {
	if l.err == nil && l.in.Err != nil {
		l.err = scan.AtLine(l.in.Line, l.in.Err)
	} else if l.err == nil {
		l.err = scan.AtLine(l.line, err)
	}
	l.kind = end
}

func (l *lexer) next() {
	if l.err != nil {
		return
	}
	l.skipBlanks()
	l.isValue, l.kind, l.text, l.line = l.kind == "=", id, l.text[:0], l.in.Line
	switch c, after := l.in.Peek(0), l.in.Peek(1); {
	case c == 0 || l.err != nil:
		l.fail(nil)
	case c == '"' || c == '<':
		l.joinedStrings()
	case c == '-' && (after == '>' || after == '-'):
		l.kind = string([]byte{l.in.Next(), l.in.Next()})
	case isDigit(c) || (c == '.' && isDigit(after)) || (c == '-' && (isDigit(after) || after == '.')):
		l.numeral()
	case isLetter(c):
		l.takeWhile(func(c byte) bool { return isLetter(c) || isDigit(c) })
		if i := slices.IndexFunc(keywords, func(k string) bool { return len(k) == len(l.text) && strings.EqualFold(k, string(l.text)) }); i >= 0 && !l.isValue {
			l.kind = keywords[i]
		}
	default:
		l.kind = string(rune(l.in.Next()))
	}
}

func isDigit(c byte) bool  { return c-'0' < 10 }
func isLetter(c byte) bool { return (c|0x20)-'a' < 26 || c == '_' || c >= 0x80 }

func (l *lexer) skipBlanks() {
	for {
		switch c := l.in.Peek(0); {
		case c != 0 && c <= ' ':
			l.in.Next()
		case c == '#' || (c == '/' && l.in.Peek(1) == '/'):
			l.in.SkipLine()
		case c == '/' && l.in.Peek(1) == '*':
			l.skipComment()
		default:
			return
		}
	}
}

func (l *lexer) skipComment() {
	l.in.Next()
	l.in.Next()
	for c := l.in.Next(); c != '*' || l.in.Peek(0) != '/'; c = l.in.Next() {
		if c == 0 {
			l.fail(errors.New("a comment is opened and never closed: close it with */"))
			return
		}
	}
	l.in.Next()
}

// take adds a byte to the token. Every kind of line end becomes LF.
func (l *lexer) take(c byte) {
	if c == '\r' && l.in.Peek(0) == '\n' {
		return
	} else if c == '\r' {
		c = '\n'
	}
	if l.text = append(l.text, c); len(l.text) > l.limits.LineBytes {
		l.fail(l.limits.LongLine())
	}
}

func (l *lexer) takeWhile(test func(byte) bool) {
	for l.err == nil && test(l.in.Peek(0)) {
		l.take(l.in.Next())
	}
}

// numeral reads a number. The language has no exponents, but programs write them in values.
func (l *lexer) numeral() {
	if l.in.Peek(0) == '-' {
		l.take(l.in.Next())
	}
	l.takeWhile(isDigit)
	if l.in.Peek(0) == '.' {
		l.take(l.in.Next())
		l.takeWhile(isDigit)
	}
	if sign := l.in.Peek(1); l.isValue && l.in.Peek(0)|0x20 == 'e' && (isDigit(sign) || sign == '+' || sign == '-') {
		l.take(l.in.Next())
		l.take(l.in.Next())
		l.takeWhile(isDigit)
	}
	if c := l.in.Peek(0); l.glued == 0 && (isLetter(c) || c == '.') {
		l.glued = l.line
	}
}

// joinedStrings reads strings in quotes or angle brackets, with "+" between them.
func (l *lexer) joinedStrings() {
	for l.err == nil {
		switch l.in.Next() {
		case '"':
			l.quoted()
		case '<':
			l.bracketed()
		default:
			l.fail(errors.New(`the DOT is malformed: "+" must stand between two strings in quotes`))
		}
		if l.skipBlanks(); l.in.Peek(0) != '+' {
			return
		}
		l.in.Next()
		l.skipBlanks()
	}
}

var errOpenString = errors.New("a string is opened and never closed: close it, or download the file again")

// quoted reads up to the closing quote. A backslash escapes only a quote or a line's end.
func (l *lexer) quoted() {
	for c := l.in.Next(); c != '"' && l.err == nil; c = l.in.Next() {
		switch after := l.in.Peek(0); {
		case c == 0:
			l.fail(errOpenString)
		case c == '\\' && after == '"':
			l.take(l.in.Next())
		case c == '\\' && after == '\\':
			l.take(c)
			l.take(l.in.Next())
		case c == '\\' && (after == '\n' || after == '\r'):
			if l.in.Next() == '\r' && l.in.Peek(0) == '\n' {
				l.in.Next()
			}
		default:
			l.take(c)
		}
	}
}

// bracketed reads an HTML string, in which angle brackets come in pairs.
func (l *lexer) bracketed() {
	for open := 1; l.err == nil; {
		c := l.in.Next()
		switch c {
		case 0:
			l.fail(errOpenString)
		case '<':
			open++
		case '>':
			if open--; open == 0 {
				return
			}
		}
		l.take(c)
	}
}

// accept takes the token if it is of a kind.
func (l *lexer) accept(kind string) bool {
	found := l.kind == kind
	if found {
		l.next()
	}
	return found
}

// expect takes a token that must be of a kind, and returns its text.
func (l *lexer) expect(kind string) string {
	text := string(l.text)
	if !l.accept(kind) {
		found := l.kind
		if found == id {
			found = text
		}
		l.fail(errors.New("the DOT is cut short or malformed: " + describe(found) + " stands where " + describe(kind) + " belongs; mend it, and put unusual names in quotes"))
	}
	return text
}

func describe(token string) string {
	if token == id || token == end {
		return token
	}
	return cite.Excerpt(token)
}
