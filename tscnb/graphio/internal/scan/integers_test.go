package scan

import (
	"testing"

	"github.com/tensornotebooks/tensor-notebooks/tscnb/graphio/internal/scan"
	"github.com/tensornotebooks/tensor-notebooks/tscnb/internal/typed/numeral"
)

// FuzzIntegerParser compares the fast path with the general one, line by line.
func FuzzIntegerParser(f *testing.F) {
	f.Add("1 2 0.5\n123456789012345678 0 -3 x\r\n", uint8(0b11_1_0_00))
	f.Add("12345678,9\n007,1\n", uint8(1))
	f.Fuzz(func(t *testing.T, text string, mode uint8) {
		p := integerParser{delimiter: " ,\t;"[mode&3], decimal: numeral.Decimal(".,"[mode>>2&1]), weighted: mode>>3&1 == 1, width: 2 + int(mode>>4&3)}
		b := scan.Block{Data: []byte(text)}
		p.parse(&b)
		rest, s := text[:b.Parsed], scan.Splitter{Delimiter: p.delimiter}
		for i := range b.Lines {
			line, _ := scan.CutLine(rest)
			var err error
			rest, _, err = s.Record(rest)
			source, okSource := numeral.PlainInteger(scan.Cell(s.Cells, 0))
			target, okTarget := numeral.PlainInteger(scan.Cell(s.Cells, 1))
			weight, okWeight := p.decimal.Parse(scan.Cell(s.Cells, 2))
			if err != nil || !okSource || !okTarget || source != b.Ends[2*i] || target != b.Ends[2*i+1] || width(s.Cells) > p.width ||
				(p.weighted && (!okWeight || weight != b.Weights[i])) {
				t.Fatalf("%q: the cells are %q, but the fast path has %v, %v", line, s.Cells, b.Ends, b.Weights)
			}
		}
		if rest != "" {
			t.Fatalf("the fast path passed over %q", rest)
		}
	})
}
