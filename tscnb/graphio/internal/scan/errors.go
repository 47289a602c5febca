package scan

import (
	"errors"
	"fmt"

	"github.com/tensornotebooks/tensor-notebooks/tscnb/internal/words/cite"
)

// An Error is a fault on a line. Package graphio adds the file's name.
type Error struct {
	Line int // from 1, or 0 if the fault lies in no one line
	Err  error
}

func (e *Error) Error() string { return e.Err.Error() }
func (e *Error) Unwrap() error { return e.Err }

// ErrorAt formats an [Error].
func ErrorAt(line int, format string, args ...any) error {
	return &Error{Line: line, Err: fmt.Errorf(format, args...)}
}

// AtLine gives an error a line, unless it has a place already.
func AtLine(line int, err error) error {
	if _, placed := errors.AsType[*Error](err); placed || err == nil {
		return err
	}
	return &Error{Line: line, Err: err}
}

// Limits are graphio's, which documents them.
type Limits struct {
	LineBytes     int
	Depth         int
	ExpandedBytes int64
	DeclaredNodes int
}

// ErrLimit is wrapped by the error past any limit.
var ErrLimit = errors.New("limit exceeded")

// LongLine is the error past LineBytes.
func (l Limits) LongLine() error {
	return fmt.Errorf("%w: a line or value is longer than %d bytes; look for an unclosed quote, or raise Limits.LineBytes", ErrLimit, l.LineBytes)
}

// TooDeep is the error past Depth.
func (l Limits) TooDeep() error {
	return fmt.Errorf("%w: the nesting is more than %d deep; if the file is sound, raise Limits.Depth", ErrLimit, l.Depth)
}

// Expanded is how far a file of the given packed size may expand.
func (l Limits) Expanded(packed int64) int64 {
	if l.ExpandedBytes > 0 {
		return l.ExpandedBytes
	}
	return min(max(200*packed, 256<<20), 64<<30)
}

// OverExpanded is the error past [Limits.Expanded].
func (l Limits) OverExpanded(packed int64) error {
	return fmt.Errorf("%w: the archive expands to more than %d bytes; if it is sound, raise Limits.ExpandedBytes", ErrLimit, l.Expanded(packed))
}

// DoubtfulNumber is the error for a number such as "1,234".
func DoubtfulNumber(line int, written string) error {
	return ErrorAt(line, `%s may have a decimal mark or a thousands mark: set Decimal to "." or ","`, cite.Excerpt(written))
}
