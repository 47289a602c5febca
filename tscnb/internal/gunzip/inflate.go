package gunzip

import "encoding/binary"

// block reads the header of a DEFLATE block (RFC 1951).
func (r *reader) block() error {
	if r.last {
		return r.trailer()
	}
	r.last, r.step = r.take(1) == 1, (*reader).expand
	switch r.take(2) {
	case 0:
		r.align()
		if r.stored, r.step = int(r.take(16)), (*reader).copyStored; int(r.take(16)) == r.stored^0xffff {
			return nil
		}
	case 1:
		if r.fixedCodes() {
			return nil
		}
	case 2:
		if r.dynamicCodes() {
			return nil
		}
	}
	return errData
}

func (r *reader) copyStored() error {
	n := min(r.stored, outBytes-r.made, max(1, r.filled-int(r.at>>3)))
	r.made += copy(r.out[r.made:], r.in[r.at>>3:][:n])
	r.at += 8 * uint(n)
	if r.stored -= n; r.stored == 0 {
		r.step = (*reader).block
	}
	return nil
}

func (r *reader) fixedCodes() bool {
	var sizes []uint8
	for _, run := range [][2]uint8{{144, 8}, {112, 9}, {24, 7}, {8, 8}, {32, 5}} {
		for range run[0] {
			sizes = append(sizes, run[1])
		}
	}
	return r.lengths.build(sizes[:288], lengthEntry) && r.distances.build(sizes[288:], distanceEntry)
}

func (r *reader) dynamicCodes() bool {
	lengths, distances, given := 257+int(r.take(5)), 1+int(r.take(5)), 4+r.take(4)
	var own [19]uint8
	for _, symbol := range []int{16, 17, 18, 0, 8, 7, 9, 6, 10, 5, 11, 4, 12, 3, 13, 2, 14, 1, 15}[:given] {
		own[symbol] = uint8(r.take(3))
	}
	sizeCode := &r.distances // which is free until the end
	if lengths > 286 || distances > 30 || !sizeCode.build(own[:], lengthEntry) {
		return false
	}
	sizes := make([]uint8, 0, 512)
	for len(sizes) < lengths+distances {
		e := sizeCode.table[r.peek()%tableSize]
		r.at += e.size()
		size, times := uint8(e.base()), uint32(1)
		switch {
		case e&literal == 0 || (size == 16 && len(sizes) == 0):
			return false
		case size == 16:
			size, times = sizes[len(sizes)-1], 3+r.take(2)
		case size == 17:
			size, times = 0, 3+r.take(3)
		case size == 18:
			size, times = 0, 11+r.take(7)
		}
		for range times {
			sizes = append(sizes, size)
		}
	}
	return len(sizes) == lengths+distances && r.lengths.build(sizes[:lengths], lengthEntry) && r.distances.build(sizes[lengths:], distanceEntry)
}

// expand decodes until the block ends, the output is full or the input is low.
func (r *reader) expand() error {
	le, at, made, stop := binary.LittleEndian, r.at, r.made, 8*uint(r.filled)
	if r.ended == nil {
		stop -= 64
	}
	for at <= stop && made < outBytes {
		// A match takes at most 48 bits, so one word is enough.
		word := le.Uint64(r.in[at>>3:]) >> (at & 7)
		e := r.lengths.table[word%tableSize]
		if e&(literal|match) == 0 {
			if e = r.lengths.search(word); e&(literal|match) == 0 {
				r.at, r.made, r.step = at+e.size(), made, (*reader).block
				if e&endOfBlock == 0 {
					return errData
				}
				return nil
			}
		}
		at += e.size()
		if e&literal != 0 {
			r.out[made] = byte(e.base())
			made++
			continue
		}
		end := made + e.value(word)
		word >>= e.size()
		if e = r.distances.table[word%tableSize]; e&match == 0 {
			e = r.distances.search(word)
		}
		at += e.size()
		from := made - e.value(word)
		switch {
		case e&match == 0 || from < r.first:
			r.at, r.made = at, made
			return errData
		case made-from >= 16:
			for ; made < end; made, from = made+16, from+16 {
				*(*[16]byte)(r.out[made:]) = [16]byte(r.out[from:])
			}
		default:
			for ; made < end; made, from = made+1, from+1 {
				r.out[made] = r.out[from]
			}
		}
		made = end
	}
	r.at, r.made = at, made
	return nil
}
