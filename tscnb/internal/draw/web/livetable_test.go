package web

import "testing"

func TestSmallTableStaysSmallAndInert(t *testing.T) {
	row := []Cell{{Text: hostile, CSV: hostile}}
	body, err := LiveTable{Name: hostile, Head: []string{hostile}, HeadCSV: []string{hostile}, Numeric: []bool{false}, Total: 2, Rows: [][]Cell{row, row}}.HTML()
	if err != nil || len(body.HTML+body.Script) > 10_000 {
		t.Errorf("two rows take %d bytes: %v", len(body.HTML+body.Script), err)
	}
	checkInert(t, body.HTML+body.Script, 0)
}
