package scan

import (
	"encoding/binary"
	"math/bits"

	"github.com/tensornotebooks/tensor-notebooks/tscnb/internal/typed/numeral"
)

// An IntegerParser is the fast path, for lines that start with two plain
// integers. It stops at the first line that it is not sure of, and never fails.
type IntegerParser struct {
	Delimiter byte
	Width     int
	Weighted  bool
	Decimal   numeral.Decimal
	Exact     bool
}

// Parse fills in the block's ends and weights.
func (p IntegerParser) Parse(b *Block) {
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
		if data[i] != '\n' || p.Weighted || p.Exact {
			if weight, i = p.tail(data, i); i < 0 {
				break
			}
		}
		if ends = append(ends, source, target); p.Weighted {
			weights = append(weights, weight)
		}
		at = i + 1
	}
	b.Parsed, b.Lines, b.Ends, b.Weights = at, len(ends)/2, ends, weights
}

func (p IntegerParser) separator(data []byte, i int) int {
	if p.Delimiter != ' ' {
		if data[i] == p.Delimiter {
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
func (p IntegerParser) tail(data []byte, i int) (weight float64, end int) {
	cells := 2
	for ; ; cells++ {
		start := p.separator(data, i)
		if start == i {
			break
		}
		for i = start; data[i] > '#' && data[i] < '{' && data[i] != p.Delimiter; {
			i++
		}
		if i == start && p.Delimiter == ' ' {
			break
		}
		if p.Weighted && cells == 2 {
			var ok bool
			if weight, ok = p.number(data[start:i]); !ok {
				return 0, -1
			}
		}
	}
	if data[i] == '\r' {
		i++
	}
	if data[i] != '\n' || cells > p.Width || (p.Exact && cells < p.Width) || (p.Weighted && cells == 2) {
		return 0, -1
	}
	return weight, i
}

// number is exact: up to 15 digits and a power of ten are both floats.
func (p IntegerParser) number(cell []byte) (float64, bool) {
	digits, sign := cell, 1.0
	if len(cell) > 0 && cell[0] == '-' {
		digits, sign = cell[1:], -1
	}
	var value, scale int64
	for i, c := range digits {
		switch {
		case i < 15 && c-'0' <= 9:
			value, scale = value*10+int64(c-'0'), scale*10
		case i < 15 && i > 0 && c == byte(p.Decimal) && scale == 0:
			scale = 1
		default:
			return p.Decimal.Parse(string(cell))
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
