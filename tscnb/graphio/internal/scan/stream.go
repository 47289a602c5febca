// Package scan turns bytes into what every format parses: UTF-8 text, lines,
// cells and numbers, within limits and with errors that name their line.
package scan

import (
	"bytes"
	"errors"
	"io"
	"slices"
)

const (
	BlockBytes = 256 << 10      // read at a time, and looked at to tell a format
	BOM        = "\xef\xbb\xbf" // the byte-order mark of UTF-8
)

// ErrBinary refuses a text that holds a zero byte.
var ErrBinary = errors.New("there is a NUL byte, so this is binary or damaged data: save the network again as text, such as CSV, or set Encoding")

// A Stream is a reader whose start can be looked at before it is read.
type Stream struct {
	Head     []byte // looked at, but not yet read
	r        io.Reader
	err      error   // what r ended with
	Encoding string  // that it is decoded from; sure only at the end
	bound    *Limits // on the lines that Peek and All return
	Parts    Parts   // that it joins, if it stands for a folder
}

// Parts are the files of a folder that make one table.
type Parts struct {
	Folder string
	Paths  []string
}

// NewStream returns a stream that has looked at nothing yet.
func NewStream(r io.Reader) *Stream { return &Stream{r: r} }

// StreamOf returns a stream whose head is all of data.
func StreamOf(data []byte) *Stream { return &Stream{Head: data, err: io.EOF} }

// Peek extends the head to n bytes, or to the end of the stream.
func (t *Stream) Peek(n int) error {
	t.Head = slices.Grow(t.Head, max(0, n-len(t.Head)))
	for len(t.Head) < n && t.err == nil {
		var got int
		got, t.err = t.r.Read(t.Head[len(t.Head):n])
		t.Head = t.Head[:len(t.Head)+got]
	}
	if t.err != nil && !t.Whole() {
		return t.err
	}
	return t.checkLines(t.Head)
}

// BoundLines makes Peek and All refuse a long line, before anyone takes the time to split it.
func (t *Stream) BoundLines(limits Limits) { t.bound = &limits }

func (t *Stream) checkLines(text []byte) error {
	for start := 0; t.bound != nil && len(text)-start > t.bound.LineBytes; {
		window := text[start : start+t.bound.LineBytes+1]
		end := max(bytes.LastIndexByte(window, '\n'), bytes.LastIndexByte(window, '\r'))
		if end < 0 {
			return AtLine(1+CountLines(string(text[:start])), t.bound.LongLine())
		}
		start += end + 1
	}
	return nil
}

// Whole reports whether the head is all that is left.
func (t *Stream) Whole() bool { return errors.Is(t.err, io.EOF) }

func (t *Stream) Read(p []byte) (n int, err error) {
	if len(t.Head) > 0 {
		n = copy(p, t.Head)
		t.Head = t.Head[n:]
		return n, nil
	}
	if t.err == nil {
		n, t.err = t.r.Read(p)
	}
	return n, t.err
}

// All reads the rest of a text, and gives a failure its line.
func (t *Stream) All() ([]byte, error) {
	data, err := io.ReadAll(t)
	if err != nil {
		return nil, AtLine(1+CountLines(string(data)), err)
	}
	return data, t.checkLines(data)
}
