package gunzip

import "math/bits"

const (
	tableBits = 11
	tableSize = 1 << tableBits
	maxBits   = 15
)

// An entry is a symbol's meaning. From the low end it holds the bits that the
// symbol and its extra bits take (8), those of the symbol alone (4), its kind (4)
// and its base value (16). With no kind, it is invalid.
type entry uint32

const (
	literal entry = 1 << (12 + iota)
	match
	endOfBlock
)

func (e entry) size() uint { return uint(e & 63) }
func (e entry) base() int  { return int(e >> 16) }

// value adds the extra bits, given the word that starts with the symbol.
func (e entry) value(word uint64) int { return e.base() + int(word&(1<<e.size()-1)>>(e>>8&15)) }

func lengthEntry(symbol int) entry {
	switch k := entry(symbol - 257); {
	case symbol < 256:
		return entry(symbol)<<16 | literal
	case symbol == 256:
		return endOfBlock
	case k < 4:
		return (3+k)<<16 | match
	case k < 28:
		extra := k/4 - 1
		return (3+(4+k%4)<<extra)<<16 | match | extra
	case k == 28:
		return 258<<16 | match
	}
	return 0
}

func distanceEntry(symbol int) entry {
	switch k := entry(symbol); {
	case k < 2:
		return (1+k)<<16 | match
	case k < 30:
		extra := k/2 - 1
		return (1+(2+k%2)<<extra)<<16 | match | extra
	}
	return 0
}

// A code is a canonical Huffman code, with a table for its short words.
type code struct {
	table   [tableSize]entry
	count   [maxBits + 1]int // words of each size
	entries [288]entry       // in the order of their words
}

// build reports whether the sizes make a code: a complete one, a single word of
// one bit, or none.
func (c *code) build(sizes []uint8, meaning func(symbol int) entry) bool {
	*c = code{}
	for _, size := range sizes {
		c.count[size]++
	}
	var word, rank [maxBits + 2]int // the next of each size
	for size := 1; size <= maxBits; size++ {
		word[size+1], rank[size+1] = (word[size]+c.count[size])<<1, rank[size]+c.count[size]
	}
	if words := rank[maxBits+1]; word[maxBits+1] != 2<<maxBits && (words > 1 || words != c.count[1]) {
		return false
	}
	for symbol, size := range sizes {
		if size == 0 {
			continue
		}
		e := meaning(symbol) + entry(size)<<8 + entry(size)
		for i := int(bits.Reverse16(uint16(word[size])) >> (16 - size)); size <= tableBits && i < tableSize; i += 1 << size {
			c.table[i] = e
		}
		c.entries[rank[size]] = e
		word[size]++
		rank[size]++
	}
	return true
}

// search decodes a word of any size, a bit at a time.
func (c *code) search(word uint64) entry {
	offset, rank := 0, 0
	for _, count := range c.count[1:] {
		if offset = offset<<1 | int(word&1); offset < count {
			return c.entries[rank+offset]
		}
		offset, rank, word = offset-count, rank+count, word>>1
	}
	return 0
}
