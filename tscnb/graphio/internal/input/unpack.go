package input

import (
	"bufio"
	"errors"
	"fmt"
	"io"
	"slices"
	"strings"

	"github.com/klauspost/compress/zstd"

	"github.com/tensornotebooks/tensor-notebooks/tscnb/graphio/internal/scan"
)

// Content is what a file holds under its compression: either a stream that has
// looked at its first bytes, or the members of a zip archive. A workbook stays
// a zip archive, all in the stream's head.
type Content struct {
	*scan.Stream
	Compression string // the layers around the stream
	Members     []Member
}

// Unpack takes off every layer of compression, down to a zip archive's members.
func (in *File) Unpack(limits scan.Limits) (Content, error) {
	s := scan.NewStream(in)
	s.Parts = in.parts
	return layers{file: in, limits: limits}.unpack(s)
}

// layers are the kinds of compression around a stream, the outermost first.
type layers struct {
	kinds  []string
	file   *File
	limits scan.Limits
}

func (l layers) String() string { return strings.Join(l.kinds, ", ") }

func (l layers) unpack(s *scan.Stream) (Content, error) {
	if err := s.Peek(512); err != nil {
		return Content{}, err
	}
	magic := string(s.Head)
	if IsZip(magic) {
		return l.unzip(s)
	}
	for _, c := range compressions {
		if c.sniff(magic) {
			r, err := c.open(bufio.NewReaderSize(s, 64<<10))
			if err != nil {
				return Content{}, Damaged(c.name, err)
			}
			return l.inside(c.name, r)
		}
	}
	return Content{Stream: s, Compression: l.String()}, foreign(magic)
}

// inside unpacks what a decompressor gives.
func (l layers) inside(kind string, r io.Reader) (Content, error) {
	if l.kinds = append(slices.Clip(l.kinds), kind); len(l.kinds) > 3 {
		return Content{}, fmt.Errorf("%w: archives are nested more than 3 deep; unpack the file first", scan.ErrLimit)
	}
	return l.unpack(scan.NewStream(&expansion{r: r, kind: kind, layers: l}))
}

// foreign names the binary files that are often mistaken for readable ones.
func foreign(magic string) error {
	for _, f := range [][2]string{
		{"7z\xbc\xaf", "a 7-Zip archive: unpack it first"},
		{"Rar!\x1a", "a RAR archive: unpack it first"},
		{"\xd0\xcf\x11\xe0", "an old or password-protected Excel workbook: save it as .xlsx with no password"},
		{"%PDF-", "a PDF document: save the edges as CSV"},
		{"ARROW1\x00", "a Feather file: save the table as Parquet or CSV"},
		{"\x80\x04\x95", "a Python pickle: save a table as Parquet or CSV, and a graph as GraphML"},
		{"\x80\x05\x95", "a Python pickle: save a table as Parquet or CSV, and a graph as GraphML"},
		{"MATLAB 5", "a MATLAB file: save the matrix as Matrix Market"},
		{"version https://git-lfs", "a Git LFS pointer: fetch the real file with git lfs pull"},
	} {
		if strings.HasPrefix(magic, f[0]) {
			return errors.New("this is " + f[1])
		}
	}
	if len(magic) > 262 && magic[257:262] == "ustar" && strings.Contains(magic[:257], "\x00") {
		return errors.New("this is a tar archive: unpack it, and load the file of edges")
	}
	return nil
}

// An archiveError is about the archive's content, not about damage to it.
type archiveError struct{ error }

func (e archiveError) Unwrap() error { return e.error }

// Damaged explains a failure to unpack an archive.
func Damaged(kind string, err error) error {
	if _, explained := errors.AsType[archiveError](err); explained {
		return err
	} else if errors.Is(err, zstd.ErrWindowSizeExceeded) || errors.Is(err, zstd.ErrDecoderSizeExceeded) {
		return errWindow
	}
	return archiveError{fmt.Errorf("the %s archive is cut short or damaged (%w): download or copy it again", kind, unexpected(err))}
}

// room is how far the file may expand, given how much of it has been read.
func (l layers) room() int64 { return l.limits.Expanded(l.file.done) }

func (l layers) overExpanded() error { return archiveError{l.limits.OverExpanded(l.file.done)} }

// An expansion is a decompressor under the limit on size.
type expansion struct {
	layers
	r    io.Reader
	kind string
	done int64
	err  error
}

func (e *expansion) Read(p []byte) (n int, err error) {
	if e.err != nil {
		return 0, e.err
	}
	n, e.err = e.r.Read(p)
	e.done += int64(n)
	switch over := e.done - e.room(); {
	case over > 0:
		n, e.err = n-int(over), e.overExpanded()
	case e.err != nil && !errors.Is(e.err, io.EOF):
		e.err = Damaged(e.kind, e.err)
	case e.err == nil:
		e.err = e.file.ctx.Err()
	}
	return n, e.err
}
