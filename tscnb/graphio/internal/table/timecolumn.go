package table

import (
	"fmt"
	"slices"
	"strings"

	"github.com/tensornotebooks/tensor-notebooks/tscnb/graphio/internal/scan"
	"github.com/tensornotebooks/tensor-notebooks/tscnb/internal/store/sheetcsv"
	"github.com/tensornotebooks/tensor-notebooks/tscnb/internal/typed/times"
	"github.com/tensornotebooks/tensor-notebooks/tscnb/internal/words/cite"
)

// A timeColumn is the cells that hold a row's time. There are several where
// blanks separate both the cells and the parts of "2024-01-31 13:05", and none
// if the table has no times.
type timeColumn struct{ first, count int }

func (c timeColumn) holds(i int) bool { return i >= c.first && i < c.first+c.count }

func (c timeColumn) cells(row []string) []string {
	return row[min(c.first, len(row)):min(c.first+c.count, len(row))]
}

func (c timeColumn) text(row []string) string {
	return sheetcsv.Unguard(strings.Join(c.cells(row), " "))
}

// blank returns a copy of a row without its time.
func (c timeColumn) blank(row []string) []string {
	row = slices.Clone(row)
	clear(c.cells(row))
	return row
}

func (t *edgeTable) chooseTime(row []string) error {
	if t.b.Opt.Time == "" || (t.width == 3 && scan.IsDict(scan.Cell(row, 2))) {
		return nil
	}
	first, err := FindColumn("Time", t.b.Opt.Time, t.names, t.width)
	if err != nil {
		return err
	}
	t.time, t.b.TimeName = timeColumn{first, 1}, scan.Cell(t.names, first)
	const mostParts = 7 // as in "Wed, 31 Jan 2024 1:05 PM +0100"
	for parts := 2; t.delimiter == ' ' && parts <= min(mostParts, len(row)-first); parts++ {
		if wider := (timeColumn{first, parts}); times.IsDate(wider.text(row)) {
			t.time = wider
		}
	}
	if t.time.count > 1 && len(row) > t.width {
		return fmt.Errorf("the blanks in the time %s split it into cells that the header does not name: put quotes around each time, or name every cell with Columns", cite.Excerpt(t.time.text(row)))
	}
	return nil
}

// timeName names the time's columns for the report.
func (t *edgeTable) timeName() string {
	if t.time.count > 1 {
		return fmt.Sprintf("columns %d to %d", t.time.first+1, t.time.first+t.time.count)
	}
	return t.columnName(t.time.first)
}
