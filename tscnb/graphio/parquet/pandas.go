package parquet

import (
	"cmp"
	"encoding/json"
	"time"

	"github.com/parquet-go/parquet-go"

	"github.com/tensornotebooks/tensor-notebooks/tscnb/internal/typed/times"
)

// A frame is what pandas says of its table in a file's footer.
type frame struct {
	Columns []struct {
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
