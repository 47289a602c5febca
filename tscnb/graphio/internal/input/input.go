// Package input opens a file or a URL, and takes off its compression.
package input

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path"
	"path/filepath"
	"strings"

	"github.com/tensornotebooks/tensor-notebooks/tscnb/graphio/internal/scan"
	"github.com/tensornotebooks/tensor-notebooks/tscnb/internal/progress"
	"github.com/tensornotebooks/tensor-notebooks/tscnb/internal/store/fetch"
	"github.com/tensornotebooks/tensor-notebooks/tscnb/internal/words"
)

// A File is a stream that watches its context and reports progress.
type File struct {
	ctx        context.Context
	r          io.Reader
	Name, Base string // for errors, and for notes
	size, done int64
	Close      func()
	parts      scan.Parts
}

// FromReader makes a File of a stream, which has no name.
func FromReader(ctx context.Context, r io.Reader) *File { return &File{ctx: ctx, r: r} }

// Open opens a path or an http(s) URL.
func Open(ctx context.Context, pathOrURL string) (*File, error) {
	if fetch.IsURL(pathOrURL) {
		body, size, err := fetch.Open(ctx, pathOrURL)
		if err != nil {
			return nil, err
		}
		name := fetch.Public(pathOrURL)
		return &File{ctx: ctx, r: body, Name: name, Base: path.Base(name), size: size, Close: func() { _ = body.Close() }}, nil
	}
	f, err := os.Open(pathOrURL)
	if errors.Is(err, fs.ErrNotExist) {
		return nil, fmt.Errorf("%w: %s", err, adviceOn(pathOrURL))
	} else if err != nil {
		return nil, err
	}
	in := &File{ctx: ctx, r: f, Name: pathOrURL, Base: filepath.Base(pathOrURL), Close: func() { _ = f.Close() }}
	if info, err := f.Stat(); err == nil && info.IsDir() {
		in.Close()
		return openFolder(ctx, pathOrURL)
	} else if err == nil {
		in.size = info.Size()
	}
	return in, nil
}

// adviceOn names a file that a missing one may be a slip for.
func adviceOn(missing string) string {
	dir, name := filepath.Split(missing)
	entries, _ := os.ReadDir(cmp.Or(dir, "."))
	var names []string
	for _, entry := range entries {
		if strings.HasPrefix(entry.Name(), name+".") { // the ending was left out
			return fmt.Sprintf("did you mean %q?", dir+entry.Name())
		}
		names = append(names, entry.Name())
	}
	if near := words.Nearest(name, names); near != "" && near != name {
		return fmt.Sprintf("did you mean %q?", dir+near)
	}
	return "check the name, and the folder that a relative path starts from"
}

func (in *File) Read(p []byte) (int, error) {
	if err := in.ctx.Err(); err != nil {
		return 0, err
	}
	n, err := in.r.Read(p)
	in.done += int64(n)
	progress.Report(in.ctx, strings.TrimSpace("reading "+in.Base), float64(in.done), float64(in.size))
	return n, err
}
