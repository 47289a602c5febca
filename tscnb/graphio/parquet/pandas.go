package parquet

import (
	"cmp"
	"encoding/json"
	"fmt"
	"math"
	"slices"
	"strings"
	"time"

	"github.com/parquet-go/parquet-go"

	"github.com/tensornotebooks/tensor-notebooks/tscnb/internal/typed/times"
)

// A frame is what pandas says of its table in a file's footer.
type frame struct {
	Index   []json.RawMessage `json:"index_columns"` // each the name of a field, or a counter
	Columns []struct {
		Name     any    `json:"name"`
		Field    string `json:"field_name"`
		Metadata struct {
			Zone string `json:"timezone"`
		} `json:"metadata"`
	} `json:"columns"`
}

// readFrame returns the zero frame for a file from another program.
func readFrame(f *parquet.File) (about frame) {
	text, _ := f.Lookup("pandas")
	_ = json.Unmarshal([]byte(text), &about) // the columns can be read without it
	return about
}

// zone returns the time zone of a column, or nil.
func (about frame) zone(field string) *time.Location {
	for _, c := range about.Columns {
		if c.Field == field && c.Metadata.Zone != "" {
			zone, _ := times.Zone(c.Metadata.Zone)
			return cmp.Or(zone, time.UTC) // the instants are right in any zone
		}
	}
	return nil
}

// A counter is an index that pandas stores only in the footer, as Python's range.
type counter struct {
	Kind        string
	Name        any
	Start, Stop int64
	Step        int64
}

// indexFirst orders and names the columns as the frame's CSV would have them.
func (about frame) indexFirst(columns []column, rows int64) []column {
	for _, entry := range slices.Backward(about.Index) {
		var field string
		var c counter
		if json.Unmarshal(entry, &c) == nil && c.Kind == "range" && c.Step != 0 && math.Ceil(float64(c.Stop-c.Start)/float64(c.Step)) == float64(rows) {
			columns = slices.Insert(columns, 0, column{name: label(c.Name), counter: &c})
		} else if json.Unmarshal(entry, &field) != nil {
			continue
		}
		if k := slices.IndexFunc(columns, func(c column) bool { return c.name == field && c.counter == nil }); k >= 0 && field != "" {
			index := columns[k]
			for _, described := range about.Columns {
				if described.Field == field {
					index.name = strings.TrimPrefix(label(described.Name), "__null_dask_index__")
				}
			}
			columns = slices.Insert(slices.Delete(columns, k, k+1), 0, index)
		}
	}
	return columns
}

// label writes a name, which may be a number or null.
func label(name any) string {
	if name == nil {
		return ""
	}
	return fmt.Sprint(name)
}
