package nodelink

import (
	"encoding/json"
	"maps"
	"slices"
	"strconv"
	"strings"

	"github.com/tensornotebooks/tensor-notebooks/tscnb/graphio/internal/codec"
	"github.com/tensornotebooks/tensor-notebooks/tscnb/internal/typed/numeral"
)

// fields are what the file says of a node or an edge.
type fields map[string]any

// flatten lifts the fields out of the objects in which some programs wrap them.
func flatten(item map[string]any) fields {
	f := fields(item)
	for _, wrapper := range []string{"data", "attributes", "metadata", "position"} {
		inner, wraps := f[wrapper].(map[string]any)
		if !wraps {
			continue
		}
		delete(f, wrapper)
		if y, placed := inner["y"]; placed && wrapper == "position" {
			inner["y"] = codec.Negated(text(y)) // Cytoscape's grows downwards
		}
		if group := f["group"]; group == "nodes" || group == "edges" {
			delete(f, "group")
		}
		for key, value := range inner {
			if _, taken := f[key]; !taken || wrapper == "position" {
				f[key] = value
			}
		}
	}
	for key, value := range maps.Clone(f) { // Gephi's columns, as pandas saves them
		if small := strings.ToLower(key); small != key && f[small] == nil && slices.Contains([]string{"id", "source", "target", "from", "to"}, small) {
			f[small] = value
			delete(f, key)
		}
	}
	return f
}

// cut takes out the first of some keys that has a value.
func (f fields) cut(keys ...string) (value any, found bool) {
	for _, key := range keys {
		if value := f[key]; value != nil {
			delete(f, key)
			return value, true
		}
	}
	return nil, false
}

func (f fields) attrs() []codec.Attr {
	attrs := make([]codec.Attr, 0, len(f))
	for _, key := range slices.Sorted(maps.Keys(f)) {
		if f[key] != nil {
			attrs = append(attrs, codec.Attr{Name: key, Value: text(f[key])})
		}
	}
	return attrs
}

// text writes a value. A list or an object, such as Python's tuple, stays JSON.
func text(value any) string {
	switch v := value.(type) {
	case string:
		return v
	case json.Number:
		return string(v)
	case bool:
		return strconv.FormatBool(v)
	}
	var out strings.Builder
	e := json.NewEncoder(&out)
	e.SetEscapeHTML(false)
	_ = e.Encode(value) // it has just been decoded
	return strings.TrimSpace(out.String())
}

// A reference is an id, or an edge's end, which may also be a node's position if it is a number.
type reference struct {
	name     string
	isNumber bool
}

func refer(value any) reference {
	switch v := value.(type) {
	case json.Number:
		return reference{numeral.AsInteger(string(v)), true} // 1.0 is 1, in Python as in JavaScript
	case map[string]any: // D3 puts the node itself in place of its id
		if id, found := fields(v).cut("id", "index", "name"); found {
			return refer(id)
		}
	}
	return reference{name: text(value)}
}
