package table

import (
	"encoding/binary"
	"math/bits"
	"strings"

	"github.com/tensornotebooks/tensor-notebooks/tscnb/graphio/internal/scan"
	"github.com/tensornotebooks/tensor-notebooks/tscnb/internal/typed/numeral"
)

// plain reports whether rows of integers need nothing but the integer parser.
func (t *edgeTable) plain() bool {
	return t.source == 0 && t.target == 1 && (!t.weighted || t.weight == 2) && t.kind < 0 && !t.keepRows && t.time.count == 0 && t.b.Where == nil &&
		!t.dicts && !t.bipartite && !numeral.CanonicalInteger(scan.Cell(t.heading, 0)) &&
		strings.IndexByte(" \t,;|", t.delimiter) >= 0 && !strings.ContainsAny(t.b.Opt.Comment, "0123456789")
}

// An integerParser is the fast path, for lines that start with two plain
// integers. It stops at the first line that it is not sure of, and never fails.
type integerParser struct {
	delimiter byte
	width     int
	weighted  bool
	decimal   numeral.Decimal
	exact     bool
}

func (p integerParser) parse(b *scan.Block) {
	data, ends, weights := b.Data, b.Ends[:0], b.Weights[:0]
	at := 0
	// Words are read eight bytes at a time, from zeros past the end if need be.
	data = append(data, make([]byte, 32)...)
	b.Data = data[:len(b.Data)]
	for {
		source, i := scanInteger(data, at)
		if i == at {
			break
		}
		start := p.separator(data, i)
		if start == i {
			break
		}
		target, i := scanInteger(data, start)
		if i == start {
			break
		}
		weight := 1.0
		if data[i] != '\n' || p.weighted || p.exact {
			if weight, i = p.tail(data, i); i < 0 {
				break
			}
		}
		if ends = append(ends, source, target); p.weighted {
			weights = append(weights, weight)
		}
		at = i + 1
	}
	b.Parsed, b.Lines, b.Ends, b.Weights = at, len(ends)/2, ends, weights
}

func (p integerParser) separator(data []byte, i int) int {
	if p.delimiter != ' ' {
		if data[i] == p.delimiter {
			i++
		}
		return i
	}
	for data[i] == ' ' || data[i] == '\t' {
		i++
	}
	return i
}

// tail reads the weight and passes over other cells. It returns the index of
// the line's LF, or -1.
func (p integerParser) tail(data []byte, i int) (weight float64, end int) {
	cells := 2
	for ; ; cells++ {
		start := p.separator(data, i)
		if start == i {
			break
		}
		for i = start; data[i] > '#' && data[i] < '{' && data[i] != p.delimiter; {
			i++
		}
		if i == start && p.delimiter == ' ' {
			break
		}
		if p.weighted && cells == 2 {
			var ok bool
			if weight, ok = p.number(data[start:i]); !ok {
				return 0, -1
			}
		}
	}
	if data[i] == '\r' {
		i++
	}
	if data[i] != '\n' || cells > p.width || (p.exact && cells < p.width) || (p.weighted && cells == 2) {
		return 0, -1
	}
	return weight, i
}

// number is exact: up to 15 digits and a power of ten are both floats.
func (p integerParser) number(cell []byte) (float64, bool) {
	digits, sign := cell, 1.0
	if len(cell) > 0 && cell[0] == '-' {
		digits, sign = cell[1:], -1
	}
	var value, scale int64
	for i, c := range digits {
		switch {
		case i < 15 && c-'0' <= 9:
			value, scale = value*10+int64(c-'0'), scale*10
		case i < 15 && i > 0 && c == byte(p.decimal) && scale == 0:
			scale = 1
		default:
			return p.decimal.Parse(string(cell))
		}
	}
	return sign * float64(value) / float64(max(scale, 1)), len(digits) > 0
}

// scanInteger reads a plain integer at data[i:], and returns i if there is none.
func scanInteger(data []byte, i int) (value uint64, end int) {
	value, n := eightDigits(binary.LittleEndian.Uint64(data[i:]))
	if n == 0 || (n > 1 && data[i] == '0') {
		return 0, i
	}
	for end = i + n; data[end]-'0' <= 9; end++ {
		if end-i == numeral.MaxDigits {
			return 0, i
		}
		value = value*10 + uint64(data[end]-'0')
	}
	return value, end
}

// eightDigits returns the value of the digits that start a word, and their number.
func eightDigits(word uint64) (value uint64, n int) {
	word ^= 0x3030303030303030
	// Find the high bit of the first byte that is not a digit.
	n = bits.TrailingZeros64((word+0x7676767676767676|word)&0x8080808080808080) >> 3
	// Combine digits into pairs, fours and eights.
	word = word << uint(64-8*n) * (10<<8 + 1) >> 8 & 0x00ff00ff00ff00ff
	return (word * (100<<16 + 1) >> 16 & 0x0000ffff0000ffff) * (10000<<32 + 1) >> 32, n
}

// addIntegers adds the edges that the integer parser found.
func (t *edgeTable) addIntegers(k *scan.Block) {
	if !t.weighted && !t.undirected && !t.b.Opt.Undirected {
		t.b.IntegerEdges(k.Ends[:2*k.Lines])
		return
	}
	nodes, weight := &t.b.Nodes, 1.0
	for i := range k.Lines {
		if t.weighted {
			weight = k.Weights[i]
		}
		t.b.Edge(nodes.Integer(k.Ends[2*i]), nodes.Integer(k.Ends[2*i+1]), weight, t.undirected)
	}
}
