// Package gunzip expands gzip (RFC 1952), which is the serial part of loading a
// large network. Unlike compress/gzip it reads ahead of the stream's end, and so
// can take its input and copy its matches a word at a time.
package gunzip

import (
	"encoding/binary"
	"errors"
	"hash/crc32"
	"io"
)

const (
	window    = 32 << 10
	inBytes   = 64 << 10
	outBytes  = window + 128<<10
	lookahead = 1 << 10 // more than a block's header
)

var (
	errHeader   = errors.New("a header is invalid")
	errData     = errors.New("the compressed data is invalid")
	errChecksum = errors.New("the checksum is wrong")
)

type reader struct {
	source io.Reader
	ended  error // what source ended with
	in     [inBytes + 2*lookahead]byte
	filled int  // bytes of in; once source has ended, zeros follow
	at     uint // the next bit of in

	out          [outBytes + 512]byte // with room for a match to overrun
	first        int                  // the earliest byte that a match may copy
	served, made int
	sum, size    uint32

	step               func(*reader) error
	err                error
	last               bool // block of the member
	stored             int  // bytes left of a block that is not compressed
	lengths, distances code
}

// NewReader returns the content of a gzip stream, with its members joined. A
// stream that is cut short gives io.ErrUnexpectedEOF.
func NewReader(source io.Reader) io.Reader {
	return &reader{source: source, step: (*reader).header}
}

func (r *reader) Read(p []byte) (int, error) {
	for r.served == r.made && r.err == nil {
		if shift := r.made - window; r.made >= outBytes {
			copy(r.out[:window], r.out[shift:])
			r.first, r.served, r.made = max(0, r.first-shift), window, window
		}
		r.refill()
		if r.err = r.step(r); r.overrun() {
			r.made, r.err = r.served, r.ended // some of it came from the zeros
			if errors.Is(r.err, io.EOF) {
				r.err = io.ErrUnexpectedEOF
			}
		}
		r.sum, r.size = crc32.Update(r.sum, crc32.IEEETable, r.out[r.served:r.made]), r.size+uint32(r.made-r.served)
	}
	if r.served == r.made {
		return 0, r.err
	}
	n := copy(p, r.out[r.served:r.made])
	r.served += n
	return n, nil
}

// refill makes sure of lookahead bytes, real or zero.
func (r *reader) refill() {
	used := int(r.at >> 3)
	if r.ended != nil || r.filled-used >= lookahead {
		return
	}
	r.filled, r.at = copy(r.in[:], r.in[used:r.filled]), r.at&7
	for r.filled < lookahead && r.ended == nil {
		var n int
		n, r.ended = r.source.Read(r.in[r.filled:inBytes])
		r.filled += n
	}
	if r.ended != nil {
		clear(r.in[r.filled:])
	}
}

func (r *reader) overrun() bool { return r.at > 8*uint(r.filled) }

// peek returns at least the next 57 bits.
func (r *reader) peek() uint64 { return binary.LittleEndian.Uint64(r.in[r.at>>3:]) >> (r.at & 7) }

func (r *reader) take(bits uint) uint32 {
	value := r.peek() & (1<<bits - 1)
	r.at += bits
	return uint32(value)
}

func (r *reader) align() { r.at = (r.at + 7) &^ 7 }

func (r *reader) header() error {
	const hasSum, hasExtra, hasName, hasComment = 2, 4, 8, 16
	if r.take(24) != 0x088b1f {
		return errHeader
	}
	flags := r.take(8)
	r.at += 6 * 8 // the time, the effort and the system
	if flags&hasExtra != 0 {
		for n := r.take(16); n > 0 && !r.overrun(); n-- {
			r.refill()
			r.at += 8
		}
	}
	for _, text := range []uint32{hasName, hasComment} {
		for more := flags&text != 0; more; more = r.take(8) != 0 {
			r.refill()
		}
	}
	if flags&hasSum != 0 {
		r.refill()
		r.at += 16 // it covers only what was passed over
	}
	r.first, r.sum, r.size, r.last, r.step = r.made, 0, 0, false, (*reader).block
	return nil
}

func (r *reader) trailer() error {
	if r.align(); r.take(32) != r.sum || r.take(32) != r.size {
		return errChecksum
	}
	if r.step = (*reader).header; r.at == 8*uint(r.filled) {
		return r.ended
	}
	return nil
}
