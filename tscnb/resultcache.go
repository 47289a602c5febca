package tscnb

import (
	"bytes"
	"context"
	"encoding/binary"
	"encoding/gob"
	"encoding/json"
	"fmt"
	"io"
	"sync"

	"github.com/tensornotebooks/tensor-notebooks/tscnb/internal/memory"
	"github.com/tensornotebooks/tensor-notebooks/tscnb/internal/store/cache"
	"github.com/tensornotebooks/tensor-notebooks/tscnb/internal/store/graphcodec"
	"github.com/tensornotebooks/tensor-notebooks/tscnb/internal/version"
	"github.com/tensornotebooks/tensor-notebooks/tscnb/tsc"
)

// A resultCache clusters one graph, on one set of instances, through the disk
// cache. A hit spares even the search for those instances.
type resultCache struct {
	input  *Graph
	store  *cache.Store
	digest func() string
	model  *tsc.Model // nil until the first miss
}

func newResultCache(g *Graph) *resultCache {
	return &resultCache{input: g, store: diskCache(), digest: sync.OnceValue(func() string { return digest(g) })}
}

func digest(g *Graph) string {
	return cache.Digest(func(w io.Writer) error { return graphcodec.Write(w, g) })
}

// remembered runs a call on a graph, with progress and interrupts, through the cache.
// The options' type and value tell it from other calls, and gob must be able to hold T.
func remembered[T any](g *Graph, options any, call func(context.Context) (T, error)) (T, error) {
	ctx, done := begin()
	defer done()
	store, key := diskCache(), ""
	if store != nil && g != nil {
		key = fmt.Sprintf("%s %#v", digest(g), options)
	}
	return cache.Get(store, key, cache.Codec[T]{
		Write: func(w io.Writer, value T) error { return gob.NewEncoder(w).Encode(value) },
		Read: func(data []byte) (value T, err error) {
			err = gob.NewDecoder(bytes.NewReader(data)).Decode(&value)
			return value, err
		},
	}, func() (T, error) { return call(ctx) })
}

func (c *resultCache) cluster(ctx context.Context, opts Options) (*Result, error) {
	codec := cache.Codec[*tsc.Result]{Write: c.write, Read: c.read}
	return wrap(cache.Get(c.store, c.key(opts), codec, func() (_ *tsc.Result, err error) {
		if c.model == nil {
			if c.model, err = tsc.Prepare(ctx, c.input, opts); err != nil {
				return nil, err
			}
		}
		return c.model.Cluster(ctx, opts)
	}))
}

// key is empty for input that the engine will refuse in its own words.
func (c *resultCache) key(opts Options) string {
	opts, errOptions := opts.Resolved()
	settings, errJSON := json.Marshal(opts)
	if c.store == nil || c.input == nil || errOptions != nil || errJSON != nil {
		return ""
	}
	return fmt.Sprintf("result %s %s %q", c.digest(), settings, opts.Around) // JSON alters names that are not UTF-8
}

// write stores the result's graph only if a filter made it differ from the input.
func (c *resultCache) write(w io.Writer, r *tsc.Result) error {
	if err := memory.Need(encodingBytes(r), "the entry"); err != nil {
		return err
	}
	own := r.Graph != c.input
	err := binary.Write(w, binary.LittleEndian, own)
	if own && err == nil {
		err = graphcodec.Write(w, r.Graph)
	}
	if err != nil {
		return err
	}
	return gob.NewEncoder(w).Encode(entry{r.Options, r.Instances, r.Coverage, r.Labels, r.Confidence, r.OtherK, r.Scores, r.Splits, r.Solves, r.Winner, r.Converged, r.Notes})
}

// encodingBytes estimates what gob takes. It holds a whole entry in a buffer that it grows by copying.
func encodingBytes(r *tsc.Result) float64 {
	numbers := len(r.Labels) + len(r.Confidence)
	for _, s := range r.Splits {
		if s.Sweep != nil {
			numbers += 7 * len(s.Sweep.Order)
		}
	}
	return 3 * 8 * float64(numbers)
}

// An entry is a result without what follows from its graph and labels.
type entry struct {
	Options    Options
	Instances  float64
	Coverage   float64
	Labels     []int
	Confidence []float64
	OtherK     []int
	Scores     []tsc.ClusterScore
	Splits     []tsc.Split
	Solves     []tsc.Solve
	Winner     string
	Converged  bool
	Notes      []string
}

func (c *resultCache) read(data []byte) (r *tsc.Result, err error) {
	g, own, data := c.input, data[0] != 0, data[1:]
	if own {
		if g, data, err = graphcodec.Read(data); err != nil {
			return nil, err
		}
	}
	r = &tsc.Result{Graph: g, MadeBy: version.Maker}                        // the cache holds no other version's entries
	if err := gob.NewDecoder(bytes.NewReader(data)).Decode(r); err != nil { // gob matches the entry's fields by name
		return nil, err
	}
	for _, s := range r.Splits {
		if w := s.Sweep; w != nil && w.Eigenvalue == nil && w.Method != "" && w.Method != tsc.Random {
			w.Eigenvalue = new(0.0) // gob leaves out a pointer to zero
		}
	}
	return r, tsc.Restore(r, c.input)
}
