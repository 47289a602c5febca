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
		Type     string `json:"numpy_type"`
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

// counts returns what writes a column of periods or durations, which pandas stores as integers, or else nil.
// A period is written as its start, and a duration in seconds.
func (about frame) counts(field string) func(parquet.Value) string {
	for _, c := range about.Columns {
		kind, unit, _ := strings.Cut(strings.TrimSuffix(c.Type, "]"), "[")
		step, isTime := map[string]time.Duration{"s": time.Second, "ms": 1e6, "us": 1e3, "ns": 1, "min": time.Minute, "h": time.Hour}[unit]
		// The first period of each unit, and the months and days in one.
		p, isDate := map[string]struct{ day, months, days int }{
			"D": {1, 0, 1}, "W-SUN": {-9, 0, 7}, "M": {1, 1, 0}, "Q-DEC": {1, 3, 0}, "Y-DEC": {1, 12, 0}, "A-DEC": {1, 12, 0},
		}[unit]
		switch {
		case c.Field != field:
		case kind == "timedelta64" && isTime:
			return func(v parquet.Value) string { return float(float64(v.Int64())*float64(step)/1e9, 64) }
		case kind == "period" && (isTime || isDate):
			return func(v parquet.Value) string {
				n := int(v.Int64())
				start := time.Date(1970, time.Month(1+n*p.months), p.day+n*p.days, 0, 0, 0, 0, time.UTC)
				if isTime {
					start = time.Unix(0, v.Int64()*int64(step))
				}
				return moment(start)
			}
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
