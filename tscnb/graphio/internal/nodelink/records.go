package nodelink

import (
	"bytes"
	"cmp"
	"encoding/json"
	"errors"
	"fmt"
	"maps"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/tensornotebooks/tensor-notebooks/tscnb/graphio/internal/codec"
	"github.com/tensornotebooks/tensor-notebooks/tscnb/graphio/internal/columnar"
	"github.com/tensornotebooks/tensor-notebooks/tscnb/graphio/internal/scan"
	"github.com/tensornotebooks/tensor-notebooks/tscnb/graphio/internal/table"
	"github.com/tensornotebooks/tensor-notebooks/tscnb/internal/words/cite"
)

// parsed decodes a value that has been checked already. One of another type leaves parts of the result zero.
func parsed[T any](raw json.RawMessage) (value T) {
	d := json.NewDecoder(bytes.NewReader(raw))
	d.UseNumber()
	_ = d.Decode(&value)
	return value
}

// members returns an object's or an array's, in their order.
func members(raw json.RawMessage) (all []entry) {
	d := json.NewDecoder(bytes.NewReader(raw))
	for opening, _ := d.Token(); d.More(); {
		var e entry
		if opening == json.Delim('{') {
			key, _ := d.Token()
			e.key, _ = key.(string)
		}
		if d.Decode(&e.raw) != nil {
			break
		}
		all = append(all, e)
	}
	return all
}

// takeList reads a list of CX's aspects, of Cytoscape.js's elements, or of a table's rows.
func (r *reader) takeList(items []entry) error {
	var ids []string
	ends := map[string]bool{}
	for _, item := range items {
		f := parsed[map[string]any](item.raw)
		if _, isList := f["nodes"].([]any); isList && len(f) == 1 || f["numberVerification"] != nil || f["CXVersion"] != nil {
			return r.takeAspects(items)
		} else if isList {
			return scan.AtLine(item.line, codec.ErrSeveralGraphs)
		}
		f = flatten(f)
		source, target := cmp.Or(cell(f["source"]), cell(f["from"])), cmp.Or(cell(f["target"]), cell(f["to"]))
		if ends[source], ends[target] = true, true; f["id"] != nil && source+target == "" {
			ids = append(ids, cell(f["id"]))
		}
	}
	// A record with an id and no ends is a node only if edges use such ids. Else it is a row with gaps.
	if !slices.ContainsFunc(ids, func(id string) bool { return ends[id] }) {
		return r.takeTable(tableOf(items))
	}
	for k, item := range items {
		if err := r.take("elements", "", k, parsed[any](item.raw), item.line); err != nil {
			return scan.AtLine(item.line, err)
		}
	}
	return r.finish()
}

func (r *reader) takeTable(f columnar.File, rows [][]string) error {
	if len(rows) == 0 || len(slices.MaxFunc(rows, func(a, b []string) int { return len(a) - len(b) })) < 2 {
		return errNoNetwork
	}
	if f.Names != nil {
		r.b.Report.Notef("Its records are the rows of a table. Lines are counted as in a CSV file of them, with a header.")
	}
	return withRows(f, rows).Read(r.b)
}

func withRows(f columnar.File, rows [][]string) columnar.File {
	f.Each = func(use func([]string) bool) error {
		slices.Values(rows)(use)
		return nil
	}
	return f
}

// tableOf makes rows of arrays, or of objects, whose keys are then the columns.
func tableOf(items []entry) (f columnar.File, rows [][]string) {
	place, nested := map[string]int{}, map[string]bool{}
	for _, item := range items {
		var row []string
		whole := parsed[any](item.raw)
		list, _ := whole.([]any)
		object, _ := whole.(map[string]any)
		for _, value := range list {
			row = append(row, cell(value))
		}
		record := flatten(object).dotted()
		for _, key := range keysOf(record, item.raw, place) {
			place[key], f.Names = len(f.Names), append(f.Names, key)
		}
		for key, value := range record {
			row = append(row, make([]string, max(0, place[key]+1-len(row)))...)
			if row[place[key]] = cell(value); isNested(value, row[place[key]]) {
				nested[key] = true
			}
		}
		rows = append(rows, row)
	}
	for _, pair := range table.EndPairs(f.Names) { // nodes may be tuples, but a list at one end is not a node
		if source, target := f.Names[pair[0]], f.Names[pair[1]]; nested[source] && nested[target] {
			delete(nested, source)
			delete(nested, target)
		}
	}
	f.Unread = slices.Sorted(maps.Keys(nested))
	for _, row := range rows {
		for _, key := range f.Unread {
			clear(row[min(place[key], len(row)):min(place[key]+1, len(row))])
		}
	}
	return f, rows
}

// dotted gives a column to each field of an inner object, as in "user.login", unless the object stands for its id.
func (f fields) dotted() fields {
	flat := fields{}
	for _, key := range slices.Sorted(maps.Keys(f)) {
		inner, isObject := f[key].(map[string]any)
		if !isObject || inner["id"] != nil || inner["index"] != nil || inner["name"] != nil {
			flat[key] = f[key]
			continue
		}
		for name, value := range fields(inner).dotted() {
			flat[key+"."+name] = value
		}
	}
	return flat
}

var writtenKey = regexp.MustCompile(`"([^"]*)"\s*:`)

// keysOf returns a record's keys that have no place yet, in the order of its text.
func keysOf(record fields, raw json.RawMessage, place map[string]int) (keys []string) {
	for key := range record {
		if _, known := place[key]; !known {
			keys = append(keys, key)
		}
	}
	if len(keys) < 2 {
		return keys
	}
	order := map[string]int{}
	for k, m := range slices.Backward(writtenKey.FindAllSubmatch(bytes.ToLower(raw), -1)) {
		order[string(m[1])] = k
	}
	at := func(key string) int {
		outer, _, _ := strings.Cut(strings.ToLower(key), ".")
		return max(order[strings.ToLower(key)], order[outer])
	}
	slices.SortFunc(keys, func(a, b string) int { return cmp.Or(at(a)-at(b), strings.Compare(a, b)) })
	return keys
}

func cell(value any) string {
	if value == nil {
		return ""
	}
	return refer(value).name
}

func isNested(value any, text string) bool {
	_, isText := value.(string)
	return !isText && (strings.HasPrefix(text, "[") || strings.HasPrefix(text, "{"))
}

// takeOthers reads an object with no nodes or edges at its top.
func (r *reader) takeOthers() error {
	var keys []string
	var lists []entry // of records or rows
	for _, e := range r.others {
		if keys = append(keys, e.key); e.key == "graphDataset" {
			return r.takeGephiLite(e.raw)
		} else if inner := members(e.raw); e.raw[0] == '[' && inner != nil && bytes.ContainsAny(inner[0].raw[:1], "[{") {
			lists = append(lists, e)
		}
	}
	namesEnds := func(names []string) bool {
		return table.EndPairs(names) != nil || r.b.Opt.Source != "" && scan.IndexFold(names, r.b.Opt.Source) >= 0
	}
	isRecord := func(e entry) bool { return namesEnds(slices.Sorted(maps.Keys(parsed[fields](e.raw).dotted()))) }
	switch columns := slices.Index(keys, "columns"); {
	case len(lists) == 1: // as under "data", from pandas or a web service
		f, rows := tableOf(members(lists[0].raw))
		if f.Names != nil && len(keys) > 1 && lists[0].key != "data" && !namesEnds(f.Names) && r.b.Opt.Source+r.b.Opt.Format == "" {
			return fmt.Errorf("this JSON names no edges: if its list %s holds them, set Source and Target "+
				"(--source, --target) to two of %s", cite.Excerpt(lists[0].key), cite.Listed(f.Names))
		}
		if r.b.Report.Notef("The table is the list %s.", cite.Excerpt(lists[0].key)); f.Names == nil && columns >= 0 {
			_, header := tableOf(r.others[columns : columns+1])
			f.Names = header[0]
		}
		return r.takeTable(f, rows)
	case !namesEnds(keys) && len(keys) > 0 && isRecord(r.others[0]): // records by their index
		return r.takeTable(tableOf(r.others))
	case namesEnds(keys) || r.b.Opt.Source != "":
		return r.takeTable(columnar.File{Names: keys}, transposed(r.others))
	}
	return r.takeNeighbours()
}

// transposed makes rows of columns, as pandas writes them by default. Plain values make one row.
func transposed(columns []entry) (rows [][]string) {
	place := map[string]int{}
	for i, column := range columns {
		values := members(column.raw)
		if !bytes.ContainsAny(column.raw[:1], "[{") {
			values = []entry{{raw: column.raw}}
		}
		for k, e := range values {
			key := cmp.Or(e.key, strconv.Itoa(k))
			if _, known := place[key]; !known {
				place[key], rows = len(rows), append(rows, make([]string, len(columns)))
			}
			rows[place[key]][i] = cell(parsed[any](e.raw))
		}
	}
	return rows
}

// takeNeighbours reads each key as a node and its list as the targets, if most of those are keys too.
func (r *reader) takeNeighbours() error {
	for _, e := range r.others {
		if e.raw[0] != '[' {
			return errNoNetwork
		} else if err := r.declare(e.key, nil, 0); err != nil {
			return err
		}
	}
	known := 0
	for _, e := range r.others {
		for _, target := range parsed[[]any](e.raw) {
			if _, found := r.b.Nodes.Lookup(cell(target)); found {
				known++
			}
			if err := r.link(e.key, cell(target), nil, 0); err != nil {
				return err
			}
		}
	}
	if 2*known <= len(r.edges) && r.b.Opt.Format != table.AdjacencyList.Name {
		return errors.New(`the keys of this JSON may be nodes with their targets, or the names of columns: for the first, set Format to "adjlist" (--format adjlist), and for the second, give Source and Target`)
	}
	r.b.Report.Notef("Each key is a node, and its list holds its targets.")
	return r.finish()
}

// DecodeNodes adds a node table of records, which the notes call file.
func DecodeNodes(b *codec.Builder, t *scan.Stream, file string) error {
	if !isList(t.Head) {
		return errors.New(`a node table in JSON must be a list of records: from pandas, save it with orient="records"`)
	}
	items, err := newReader(b, t).items(t.Head)
	if err != nil {
		return err
	}
	return withRows(tableOf(items)).ReadNodes(b, file)
}
