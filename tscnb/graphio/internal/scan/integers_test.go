package scan

import (
	"strings"
	"testing"

	"github.com/tensornotebooks/tensor-notebooks/tscnb/internal/typed/numeral"
)

// FuzzIntegerParser compares the fast path with the general one, line by line.
func FuzzIntegerParser(f *testing.F) {
	f.Add("1 2 0.5\n123456789012345678 0 -3 x\r\n", uint8(0b11_1_0_00))
	f.Add("12345678,9\n007,1\n", uint8(1))
	f.Fuzz(func(t *testing.T, text string, mode uint8) {
		p := IntegerParser{Delimiter: " ,\t;"[mode&3], Decimal: numeral.Decimal(".,"[mode>>2&1]), Weighted: mode>>3&1 == 1, Width: 2 + int(mode>>4&3)}
		b := Block{Data: []byte(text)}
		p.Parse(&b)
		rest, s := text[:b.Parsed], Splitter{Delimiter: p.Delimiter}
		for i := range b.Lines {
			line, _ := CutLine(rest)
			var err error
			rest, _, err = s.Record(rest)
			source, okSource := numeral.PlainInteger(Cell(s.Cells, 0))
			target, okTarget := numeral.PlainInteger(Cell(s.Cells, 1))
			weight, okWeight := p.Decimal.Parse(Cell(s.Cells, 2))
			if err != nil || !okSource || !okTarget || source != b.Ends[2*i] || target != b.Ends[2*i+1] || strings.Join(s.Cells[min(p.Width, len(s.Cells)):], "") != "" ||
				(p.Weighted && (!okWeight || weight != b.Weights[i])) {
				t.Fatalf("%q: the cells are %q, but the fast path has %v, %v", line, s.Cells, b.Ends, b.Weights)
			}
		}
		if rest != "" {
			t.Fatalf("the fast path passed over %q", rest)
		}
	})
}
