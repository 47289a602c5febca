package parquet

import (
	"bytes"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/parquet-go/parquet-go"
	"github.com/parquet-go/parquet-go/compress"
	"github.com/parquet-go/parquet-go/format"

	"github.com/tensornotebooks/tensor-notebooks/tscnb/graph"
	"github.com/tensornotebooks/tensor-notebooks/tscnb/graphio"
	"github.com/tensornotebooks/tensor-notebooks/tscnb/internal/testkit"
	"github.com/tensornotebooks/tensor-notebooks/tscnb/internal/testkit/python"
)

type payment struct {
	When   time.Time `parquet:"when,timestamp(millisecond)"`
	Tags   []string  `parquet:"tags,list"`
	Source uint64    `parquet:"source"`
	Target *float64  `parquet:"target,optional"`
	Amount int64     `parquet:"amount,decimal(3:12)"`
}

func write[T any](t *testing.T, rows []T, options ...parquet.WriterOption) []byte {
	t.Helper()
	var out bytes.Buffer
	if err := parquet.Write(&out, rows, options...); err != nil {
		t.Fatal(err)
	}
	return out.Bytes()
}

func payments(t *testing.T) []byte {
	day := func(d int) time.Time { return time.Date(2024, 3, d, 12, 0, 0, 5e6, time.UTC) }
	return write(t, []payment{
		{day(1), []string{"a", "b"}, 1, new(2.0), 1234},
		{day(2), nil, 1<<64 - 1, new(1.0), -500},
		{day(3), nil, 7, nil, 0},
	}, parquet.Compression(&parquet.Snappy), parquet.MaxRowsPerRowGroup(2))
}

func edges(g *graph.Graph) string {
	var items []string
	for i := range g.NumNodes() {
		for k, j := range g.Out(i) {
			items = append(items, fmt.Sprintf("%s>%s:%v", g.Name(i), g.Name(int(j)), g.OutWeights(i)[k]))
		}
	}
	return strings.Join(items, "|")
}

func TestKindsOfColumn(t *testing.T) {
	type person struct {
		ID   int32  `parquet:"id"`
		Name string `parquet:"name,dict"`
	}
	nodes := filepath.Join(t.TempDir(), "people")
	if err := os.WriteFile(nodes, write(t, []person{{1, "Zoë"}, {2, "#2"}}), 0o600); err != nil {
		t.Fatal(err)
	}
	g, report, err := graphio.Read(t.Context(), bytes.NewReader(payments(t)), graphio.Options{Time: "when", Nodes: nodes, Where: `target != ""`})
	if err != nil {
		t.Fatal(err)
	}
	if got := edges(g); got != "Zoë>#2:1.234|18446744073709551615>Zoë:-0.5" || report.Unselected != 1 || report.Format != graphio.Parquet {
		t.Errorf("%v has %s\n%v", g, got, report)
	}
	for _, words := range []string{`not read: "tags"`, "2024-03-01", "12:00:00.005"} {
		if !strings.Contains(report.String(), words) {
			t.Errorf("no %q in\n%v", words, report)
		}
	}
}

func TestManyRowsAndTheLimit(t *testing.T) {
	type link struct{ From, To, Weight int32 }
	links := make([]link, 5000)
	for i := range links {
		links[i] = link{int32(i % 3), int32((i + 1) % 3), 1}
	}
	data := write(t, links, parquet.Compression(&parquet.Zstd), parquet.MaxRowsPerRowGroup(1500), parquet.PageBufferSize(512))
	if g, _, err := graphio.Read(t.Context(), bytes.NewReader(data), graphio.Options{}); err != nil || edges(g) != "0>1:1667|1>2:1667|2>0:1666" {
		t.Errorf("%v, %v", g, err)
	}
	_, _, err := graphio.Read(t.Context(), bytes.NewReader(data), graphio.Options{Limits: graphio.Limits{ExpandedBytes: 9999}})
	if err == nil || !strings.Contains(err.Error(), "Limits.ExpandedBytes") {
		t.Errorf("got %v", err)
	}
}

func TestDamageGivesAnErrorAndNoPanic(t *testing.T) {
	data := payments(t)
	for n := 5; n < len(data); n += 7 {
		if _, _, err := graphio.Read(t.Context(), bytes.NewReader(data[:n]), graphio.Options{}); err == nil || !strings.Contains(err.Error(), "cut short") {
			t.Fatalf("%d bytes: %v", n, err)
		}
		changed := bytes.Clone(data)
		changed[n] ^= 1 << (n % 8)
		_, _, err := graphio.Read(t.Context(), bytes.NewReader(changed), graphio.Options{})
		if _, ok := errors.AsType[*graphio.ParseError](err); err != nil && !ok {
			t.Fatalf("a change to byte %d: %v", n, err)
		}
	}
}

func TestAFrameGivesOneGraphInEveryFormat(t *testing.T) {
	dir := t.TempDir()
	if out, err := exec.Command(python.With(t, "pandas, pyarrow"), "testdata/frames.py", dir).CombinedOutput(); err != nil {
		t.Fatalf("%v\n%s", err, out)
	}
	load := func(path string) string {
		var opt graphio.Options
		if strings.HasPrefix(filepath.Base(path), "timed") {
			opt.Time = "at"
		}
		g, _, err := graphio.Load(t.Context(), path, opt)
		if err != nil {
			t.Fatal(err)
		}
		var saved strings.Builder
		testkit.Check(t, graphio.Write(&saved, g, graphio.EdgeList))
		return strings.Join(slices.Sorted(strings.Lines(saved.String())), "")
	}
	paths, _ := filepath.Glob(filepath.Join(dir, "*"))
	for _, path := range paths {
		if got, want := load(path), load(strings.TrimSuffix(path, filepath.Ext(path))+".csv"); got != want || len(paths) < 40 {
			t.Errorf("%s gives\n%s\nand the CSV\n%s", filepath.Base(path), got, want)
		}
	}
}

func TestTheFooterNamesTheNodesAndTheZone(t *testing.T) {
	t.Chdir("../testdata/cases-more")
	g, _, err := graphio.Load(t.Context(), "edges.parquet", graphio.Options{Nodes: "nodes-by-index.parquet"})
	if testkit.Check(t, err); g.Name(0) != "ann" || g.Name(1) != "bob" {
		t.Errorf("the nodes 0 and 1 are %s and %s", g.Name(0), g.Name(1))
	}
	_, report, err := graphio.Load(t.Context(), "tz.parquet", graphio.Options{Time: "time", Where: "time < 2024-03-01T08:02"})
	if testkit.Check(t, err); report.Records-report.Unselected != 2 {
		t.Errorf("by Tokyo's clock two rows come before 08:02, but\n%v", report)
	}
}

// hadoop stands in for the codec LZ4 of old Spark.
type hadoop struct{ compress.Codec }

func (hadoop) CompressionCodec() format.CompressionCodec { return format.Lz4 }

func TestAnUnreadCodecIsNoDamage(t *testing.T) {
	data := write(t, []struct{ From, To int32 }{{1, 2}}, parquet.Compression(hadoop{&parquet.Uncompressed}))
	if _, _, err := graphio.Read(t.Context(), bytes.NewReader(data), graphio.Options{}); !errors.Is(err, errCodec) || strings.Contains(err.Error(), "damaged") {
		t.Errorf("got %v", err)
	}
}
