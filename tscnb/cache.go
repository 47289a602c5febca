package tscnb

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"

	"github.com/tensornotebooks/tensor-notebooks/tscnb/internal/store/cache"
	"github.com/tensornotebooks/tensor-notebooks/tscnb/internal/store/graphcodec"
)

// diskCache returns the cache, or nil if there is none.
func diskCache() *cache.Store { return cache.OnDisk(codeVersion, cheap) }

// cheap is a variable so that tests can have small results kept.
var cheap = cache.Cheap

var codeVersion = cache.VersionOf(sourceTree)

// cachedGraph keeps what parse makes of the files, under their content and the
// settings. URLs and pipes cannot be read twice, so they are parsed every time.
func cachedGraph(ctx context.Context, settings string, paths []string, parse func() (*Graph, error)) (*Graph, error) {
	store := diskCache()
	if store == nil {
		return parse()
	}
	key := func() string {
		return cache.Digest(func(w io.Writer) error {
			_, err := io.WriteString(w, settings)
			for _, path := range paths {
				err = cmp.Or(err, ctx.Err(), copyFile(w, path))
			}
			return err
		})
	}
	before := key()
	return cache.Get(store, before, cache.Codec[*Graph]{
		Write: func(w io.Writer, g *Graph) error {
			if key() != before {
				return errors.New("the file changed while it was read")
			}
			return graphcodec.Write(w, g)
		},
		Read: func(data []byte) (*Graph, error) {
			g, _, err := graphcodec.Read(data)
			return g, err
		},
	}, parse)
}

func copyFile(w io.Writer, path string) error {
	info, err := os.Stat(path)
	if err != nil || !info.Mode().IsRegular() {
		return cmp.Or(err, fs.ErrInvalid)
	}
	f, err := os.Open(path)
	if err != nil {
		return err
	}
	_, errName := fmt.Fprintf(w, "%q %d", info.Name(), info.Size()) // the name gives the title
	_, err = io.Copy(w, f)
	return cmp.Or(errName, err, f.Close())
}
