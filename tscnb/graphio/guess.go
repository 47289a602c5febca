package graphio

import (
	"encoding/binary"
	"errors"
	"io"
	"unicode/utf8"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/transform"
)

const western = "Windows-1252"

// A guesser passes ASCII through, and chooses between UTF-8 and Windows-1252 at
// the first other byte, however late that comes. UTF-8 is checked to the end.
type guesser struct {
	r       io.Reader
	name    *string
	sure    bool // that it is UTF-8
	checked io.Reader
}

func (g *guesser) Read(p []byte) (int, error) {
	if g.checked != nil {
		return g.checked.Read(p)
	}
	n, err := g.r.Read(p)
	plain := asciiPrefix(p[:n])
	if plain == n {
		return n, err
	}
	rest := &text{head: append([]byte(nil), p[plain:n]...), r: g.r, err: err}
	if err := rest.peek(64 << 10); err != nil {
		return plain, err
	}
	sound, faults, high, inRuns := survey(rest.head)
	switch {
	case g.sure || faults == 0 || sound > faults:
		g.checked = transform.NewReader(rest, validator{})
	case 2*inRuns > high:
		// Western words have accents here and there; other scripts have no ASCII.
		g.r = &text{err: errors.New(`the text is neither UTF-8 nor Western European: set Encoding, as in "windows-1251", "shift_jis" or "gbk", or save it as UTF-8`)}
	default:
		*g.name = western
		g.checked = transform.NewReader(rest, charmap.Windows1252.NewDecoder())
	}
	return plain, nil
}

func asciiPrefix(p []byte) int {
	i := 0
	for le := binary.LittleEndian; i+16 <= len(p) && (le.Uint64(p[i:])|le.Uint64(p[i+8:]))&0x8080808080808080 == 0; {
		i += 16
	}
	for i < len(p) && p[i] < utf8.RuneSelf {
		i++
	}
	return i
}

// survey counts sound and faulty UTF-8 sequences, the bytes above ASCII, and
// those of them that stand in runs of three or more.
func survey(p []byte) (sound, faults, high, inRuns int) {
	run := 0
	for _, c := range p {
		if c < utf8.RuneSelf {
			run = 0
			continue
		}
		high++
		if run++; run == 3 {
			inRuns += 3
		} else if run > 3 {
			inRuns++
		}
	}
	for len(p) > 0 {
		r, size := utf8.DecodeRune(p)
		if size > 1 {
			sound++
		} else if r == utf8.RuneError {
			faults++
		}
		p = p[size:]
	}
	return sound, faults, high, inRuns
}

// A validator copies UTF-8 up to its first fault.
type validator struct{ transform.NopResetter }

func (validator) Transform(dst, src []byte, atEOF bool) (written, read int, err error) {
	n, _, err := encoding.UTF8Validator.Transform(dst, src, atEOF)
	if errors.Is(err, encoding.ErrInvalidUTF8) {
		err = errors.New("the text is UTF-8 at first, but not here: save the whole file in one encoding, or set Encoding")
	}
	return n, n, err
}
