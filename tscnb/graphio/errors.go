package graphio

import (
	"errors"
	"fmt"
	"strconv"
)

var errLimit = errors.New("limit exceeded")

// A ParseError says where a file could not be read, and why.
type ParseError struct {
	File string // empty for a reader
	Line int    // from 1, or 0 if the fault lies in no one line; a sheet's row
	Err  error
}

func (e *ParseError) Error() string {
	switch {
	case e.File != "" && e.Line > 0:
		return fmt.Sprintf("%s, line %d: %v", e.File, e.Line, e.Err)
	case e.File != "":
		return fmt.Sprintf("%s: %v", e.File, e.Err)
	case e.Line > 0:
		return fmt.Sprintf("line %d: %v", e.Line, e.Err)
	}
	return e.Err.Error()
}

// Unwrap returns the cause.
func (e *ParseError) Unwrap() error { return e.Err }

func errorAt(line int, format string, args ...any) error {
	return &ParseError{Line: line, Err: fmt.Errorf(format, args...)}
}

// atLine gives an error a line, unless it has a place already.
func atLine(line int, err error) error {
	if _, placed := errors.AsType[*ParseError](err); placed || err == nil {
		return err
	}
	return &ParseError{Line: line, Err: err}
}

// inFile gives an error a file, unless it has one already.
func inFile(file string, err error) error {
	e, ok := errors.AsType[*ParseError](err)
	switch {
	case err == nil || (ok && e.File != ""):
		return err
	case ok:
		return &ParseError{File: file, Line: e.Line, Err: e.Err}
	}
	return &ParseError{File: file, Err: err}
}

func (l Limits) longLine() error {
	return fmt.Errorf("%w: a line or value is longer than %d bytes; look for an unclosed quote, or raise Limits.LineBytes", errLimit, l.LineBytes)
}

// excerpt quotes the start of a user's text for a message.
func excerpt(s string) string {
	count := 0
	for i := range s {
		if count++; count > 60 {
			return strconv.Quote(s[:i] + "…")
		}
	}
	return strconv.Quote(s)
}

// listed quotes the first few of a user's names for a message.
func listed(names []string) string {
	text := ""
	for i, name := range names {
		if i == 20 {
			return fmt.Sprintf("%s and %d more", text, len(names)-i)
		} else if i > 0 {
			text += ", "
		}
		text += excerpt(name)
	}
	return text
}
