package layout

import (
	"bytes"
	"context"
	"embed"
	"encoding/binary"
	"fmt"
	"io"

	"github.com/tensornotebooks/tensor-notebooks/tscnb/internal/store/cache"
	"github.com/tensornotebooks/tensor-notebooks/tscnb/internal/version"
)

//go:embed *.go
var sources embed.FS

var codeVersion = cache.VersionOf(sources)

// cheap is a variable so that tests can have small layouts kept.
var cheap = cache.Cheap

// cached keeps what compute returns under all that it depends on.
func cached(ctx context.Context, kind string, n int, groups []int, edges [][2]int, compute func() ([]Point, error)) ([]Point, error) {
	if err := ctx.Err(); err != nil || n == 0 {
		return nil, err
	}
	key := cache.Digest(func(w io.Writer) error {
		data := fmt.Appendln(nil, "layout", version.Number, kind, n)
		for _, g := range groups {
			data = binary.AppendVarint(data, int64(g))
		}
		for _, e := range edges {
			data = binary.LittleEndian.AppendUint64(data, uint64(e[0])<<32|uint64(e[1]))
		}
		_, err := w.Write(data)
		return err
	})
	return cache.Get(cache.OnDisk(codeVersion, cheap), key, cache.Codec[[]Point]{
		Write: func(w io.Writer, places []Point) error { return binary.Write(w, binary.LittleEndian, places) },
		Read: func(data []byte) ([]Point, error) {
			places := make([]Point, n)
			return places, binary.Read(bytes.NewReader(data), binary.LittleEndian, places)
		},
	}, compute)
}
