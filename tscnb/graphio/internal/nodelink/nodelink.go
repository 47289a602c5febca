// Package nodelink reads JSON: lists of nodes and edges, as networkx, D3,
// Cytoscape and their like write them, and tables of records.
package nodelink

import (
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"regexp"
	"strings"

	"github.com/tensornotebooks/tensor-notebooks/tscnb/graphio/internal/codec"
	"github.com/tensornotebooks/tensor-notebooks/tscnb/graphio/internal/scan"
)

// Format is any JSON.
var Format = codec.Format{
	Name: "json", Title: "JSON", Extensions: []string{".json", ".cyjs", ".jsonl", ".ndjson", ".cx", ".cx2"},
	Sniff: sniff, Decode: decode,
}

// Opening is a pattern for the start of any JSON that holds more than numbers.
const Opening = `\{\s*["}]|\[\s*[\[{"\]]`

// sniff passes over Python's lists, whose quotes are single.
func sniff(h scan.Head) bool { return h.Matches(Opening) && !h.Matches(`[\[\s]*(\{\s*)?'`) }

// HasEdgeKeys reports whether the start of some JSON has a key that networks have.
func HasEdgeKeys(head []byte) bool {
	return regexp.MustCompile(`"(nodes|links|edges|elements|[sS]ource|[fF]rom)"\s*:`).Match(head)
}

// A reader walks the document, and decodes one node or edge at a time.
type reader struct {
	*json.Decoder
	filter *filter
	network
	others []entry // what the document holds beside nodes and edges
}

// An entry is a value that is kept whole.
type entry struct {
	key  string
	raw  json.RawMessage
	line int
}

func newReader(b *codec.Builder, t *scan.Stream) *reader {
	f := &filter{in: scan.NewCursor(t), limits: b.Opt.Limits}
	r := &reader{Decoder: json.NewDecoder(f), filter: f, network: network{b: b}}
	r.UseNumber()
	return r
}

func decode(b *codec.Builder, t *scan.Stream) error {
	listed := isList(t.Head)
	r := newReader(b, t)
	if listed {
		items, err := r.items(t.Head)
		if err != nil {
			return err
		}
		return r.takeList(items)
	}
	if err := r.end(r.value("elements")); err != nil {
		return err
	}
	if r.declared == 0 && len(r.edges) == 0 {
		return r.takeOthers()
	}
	return r.finish()
}

// isList reports whether a document is an array, or has a value on each line.
func isList(head []byte) bool {
	d := json.NewDecoder(bytes.NewReader(bytes.ReplaceAll(head, []byte("NaN"), []byte("0"))))
	return bytes.HasPrefix(bytes.TrimSpace(head), []byte("[")) || d.Decode(new(json.RawMessage)) == nil && d.More()
}

// items returns the values of a list. An array that is the whole document stands for its members.
func (r *reader) items(head []byte) (items []entry, err error) {
	first, rest := scan.CutLine(string(bytes.TrimSpace(head)))
	array := strings.HasPrefix(first, "[") && (!json.Valid([]byte(first)) || rest == "")
	if array {
		_, err = r.Token()
	}
	for err == nil && r.More() {
		item := entry{line: r.line()}
		err = r.Decode(&item.raw)
		items = append(items, item)
	}
	if array && err == nil {
		_, err = r.Token()
	}
	return items, r.end(err)
}

// end requires the end of the document, and words any fault.
func (r *reader) end(err error) error {
	if err == nil {
		if _, err = r.Token(); errors.Is(err, io.EOF) {
			return nil
		} else if err == nil {
			err = errors.New("more follows the end of the JSON: save one network in one object, or one list of edges")
		}
	}
	if _, syntax := errors.AsType[*json.SyntaxError](err); syntax || errors.Is(err, io.EOF) || errors.Is(err, io.ErrUnexpectedEOF) {
		err = fmt.Errorf("the JSON is cut short or malformed (%v): export or download it again", err) //nolint:errorlint // io.EOF must not pass for a clean end
	}
	return scan.AtLine(r.line(), err)
}

// line is that of the next token.
func (r *reader) line() int {
	r.More() // passes over blanks
	return r.filter.lineAt(r.InputOffset())
}

// value reads what stands under a key.
func (r *reader) value(key string) error {
	switch key {
	case "nodes", "vertices", "links", "edges", "adjacency", "elements", "graphs", "options":
	case "graph", "network": // it holds the network, unless networkx wrote it: then it holds the user's own data
		if r.stated || r.declared > 0 || len(r.edges) > 0 {
			return r.setting(key)
		}
	default:
		return r.setting(key)
	}
	token, err := r.Token()
	opening, opens := token.(json.Delim)
	if !opens {
		return err
	}
	for k := 0; r.More(); k++ {
		var name string
		if opening == '{' {
			if token, err = r.Token(); err != nil {
				return err
			}
			name, _ = token.(string)
		}
		if err := r.member(key, opening == '{', name, k); err != nil {
			return err
		}
	}
	_, err = r.Token()
	return err
}

// member reads the kth member of the list or object under a key.
func (r *reader) member(key string, inObject bool, name string, k int) error {
	switch {
	case key == "graphs" && k > 0:
		return codec.ErrSeveralGraphs
	case key == "graphs":
		return r.value("graph")
	case key == "options" && name == "type": // graphology's
		return r.setting("directed")
	case key == "options", (key == "graph" || key == "network") && !inObject:
		return r.setting("")
	case key == "network" && name == "items": // VOSviewer's, whose links have no direction
		r.undirected, r.stated, r.b.Labels, r.weight = true, true, []string{"label"}, "strength"
		return r.value("nodes")
	case inObject && (key == "elements" || key == "graph" || key == "network"):
		return r.value(name)
	}
	var item any
	if err := r.Decode(&item); err != nil {
		return err
	}
	line := r.filter.lineAt(r.InputOffset())
	return scan.AtLine(line, r.take(key, name, k, item, line))
}

// setting reads a value that is neither nodes nor edges.
func (r *reader) setting(key string) error {
	var value json.RawMessage
	if err := r.Decode(&value); err != nil {
		return err
	}
	switch r.others = append(r.others, entry{key: key, raw: value}); {
	case key == "directed":
		if undirected, known := codec.Direction(key, strings.Trim(string(value), `"`)); known {
			r.undirected, r.stated = undirected, true
		}
	case key == "format" && string(value) == `"tscnb-result"`:
		return errors.New("this is a saved result, not a network: open it with LoadResult")
	case key == "hyperedges":
		return errors.New("hyperedges are not read from JSON: write each as ordinary edges")
	}
	return nil
}
