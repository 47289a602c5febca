package graphio

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"regexp"
	"slices"
	"strings"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/htmlindex"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"
	"golang.org/x/text/transform"
)

const (
	blockBytes = 256 << 10
	bom        = "\xef\xbb\xbf"
)

var errBinary = errors.New("there is a NUL byte, so this is binary or damaged data: save the network again as text, such as CSV, or set Encoding")

// A text is a stream in UTF-8 whose start can be looked at before it is read.
type text struct {
	head     []byte
	r        io.Reader
	err      error // what r ended with
	encoding string
}

// peek extends the head to n bytes, or to the end of the stream.
func (t *text) peek(n int) error {
	t.head = slices.Grow(t.head, max(0, n-len(t.head)))
	for len(t.head) < n && t.err == nil {
		var got int
		got, t.err = t.r.Read(t.head[len(t.head):n])
		t.head = t.head[:len(t.head)+got]
	}
	if t.whole() {
		return nil
	}
	return t.err
}

// whole reports whether the head is all that is left.
func (t *text) whole() bool { return errors.Is(t.err, io.EOF) }

func (t *text) Read(p []byte) (n int, err error) {
	if len(t.head) > 0 {
		n = copy(p, t.head)
		t.head = t.head[n:]
		return n, nil
	}
	if t.err == nil {
		n, t.err = t.r.Read(p)
	}
	return n, t.err
}

// decode turns a stream into UTF-8. A byte-order mark outranks the encoding asked for.
func decode(r io.Reader, asked string) (*text, error) {
	raw := &text{r: r}
	if err := raw.peek(1024); err != nil {
		return nil, err
	}
	name, enc := marked(raw.head)
	if name == "" && asked == "" {
		name, enc = unmarked(raw.head)
	} else if name == "" {
		var err error
		if enc, err = htmlindex.Get(asked); err != nil {
			return nil, fmt.Errorf(`unknown Encoding %q: give a name such as "utf-8", "utf-16le", "windows-1252" or "shift_jis"`, asked)
		}
		name = asked
	}
	if enc == nil && bytes.Count(raw.head, []byte{0}) > 1 && !raw.whole() {
		return nil, errBinary // before it is taken for some code page
	}
	t := &text{encoding: name}
	if enc == nil || enc == unicode.UTF8 {
		t.encoding = "UTF-8"
		t.r = &guesser{r: raw, name: &t.encoding, sure: enc != nil}
	} else {
		t.r = transform.NewReader(raw, enc.NewDecoder())
	}
	if err := t.peek(blockBytes); err != nil {
		return nil, atLine(1+bytes.Count(t.head, []byte("\n")), err)
	}
	for bytes.HasPrefix(t.head, []byte(bom)) {
		t.head = t.head[len(bom):]
	}
	if i := bytes.IndexByte(t.head, 0); i >= 0 {
		return nil, atLine(1+countLines(string(t.head[:i])), errBinary)
	}
	return t, nil
}

func marked(head []byte) (string, encoding.Encoding) {
	switch s := string(head); {
	case strings.HasPrefix(s, bom):
		return "UTF-8", unicode.UTF8
	case strings.HasPrefix(s, "\xff\xfe\x00\x00"), strings.HasPrefix(s, "\x00\x00\xfe\xff"):
		return "UTF-32", utf32.UTF32(utf32.LittleEndian, utf32.UseBOM)
	case strings.HasPrefix(s, "\xff\xfe"), strings.HasPrefix(s, "\xfe\xff"):
		return "UTF-16", unicode.UTF16(unicode.LittleEndian, unicode.UseBOM)
	}
	return "", nil
}

// unmarked finds UTF-16 by its zero bytes, and an XML file's own declaration.
func unmarked(head []byte) (string, encoding.Encoding) {
	var zeros [2]int
	for i, c := range head {
		if c == 0 {
			zeros[i%2]++
		}
	}
	switch least := max(2, len(head)/20); {
	case zeros[1] > least && zeros[1] > 4*zeros[0]:
		return "UTF-16", unicode.UTF16(unicode.LittleEndian, unicode.IgnoreBOM)
	case zeros[0] > least && zeros[0] > 4*zeros[1]:
		return "UTF-16", unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM)
	case !bytes.HasPrefix(bytes.TrimSpace(head), []byte("<?xml")):
		return "", nil
	}
	// Editors keep a declaration of UTF-8 or UTF-16 when they save as something else.
	m := regexp.MustCompile(`^\s*<\?xml[^>]*encoding\s*=\s*["']([\w-]+)`).FindSubmatch(head)
	if m != nil && !bytes.HasPrefix(bytes.ToLower(m[1]), []byte("utf")) {
		if enc, err := htmlindex.Get(string(m[1])); err == nil && enc != charmap.Windows1252 {
			return string(m[1]), enc
		}
	}
	return "", nil
}
