package gunzip

import (
	"bytes"
	"compress/flate"
	"compress/gzip"
	"encoding/binary"
	"errors"
	"hash/crc32"
	"io"
	"io/fs"
	"math/rand/v2"
	"os"
	"path/filepath"
	"slices"
	"testing"
	"testing/iotest"
)

func pack(data []byte, level int, header gzip.Header) []byte {
	var out bytes.Buffer
	z, _ := gzip.NewWriterLevel(&out, level)
	z.Header = header
	_, _ = z.Write(data) // a Buffer never fails
	_ = z.Close()
	return out.Bytes()
}

// mixed has matches of every length and distance, and rare bytes, which get long words.
func mixed(n int) []byte {
	random := rand.New(rand.NewPCG(1, 2))
	data := []byte{0}
	for len(data) < n {
		data = append(data, byte(random.ExpFloat64()*12))
		if random.IntN(8) == 0 {
			distance := 1 + random.IntN(min(len(data), 1<<random.IntN(16)))
			for range random.IntN(2 << random.IntN(9)) {
				data = append(data, data[len(data)-distance])
			}
		}
	}
	return data[:n]
}

func TestWhatGzipPacksComesBack(t *testing.T) {
	long := gzip.Header{Name: "a.txt", Comment: string(bytes.Repeat([]byte("c"), 3*lookahead)), Extra: make([]byte, 65_000)}
	for _, n := range []int{0, 1, 40, 5000, outBytes, 1 << 20} {
		data := mixed(n)
		for _, level := range []int{gzip.NoCompression, gzip.HuffmanOnly, gzip.BestSpeed, gzip.DefaultCompression} {
			packed := slices.Concat(pack(data, level, gzip.Header{}), pack(data, level, long))
			for _, wrap := range []func(io.Reader) io.Reader{iotest.HalfReader, iotest.OneByteReader, iotest.DataErrReader} {
				if got, err := io.ReadAll(NewReader(wrap(bytes.NewReader(packed)))); err != nil || !bytes.Equal(got, slices.Concat(data, data)) {
					t.Fatalf("%d bytes at level %d came back as %d, %v", 2*n, level, len(got), err)
				}
			}
		}
	}
}

func TestDamageIsAnError(t *testing.T) {
	data := mixed(1500)
	for _, level := range []int{gzip.NoCompression, gzip.DefaultCompression} {
		packed := pack(data, level, gzip.Header{Name: "a", Extra: []byte("b")})
		for n := range packed {
			got, err := io.ReadAll(NewReader(bytes.NewReader(packed[:n])))
			if !errors.Is(err, io.ErrUnexpectedEOF) || !bytes.HasPrefix(data, got) {
				t.Fatalf("%d of %d bytes give %d, %v", n, len(packed), len(got), err)
			}
			changed := slices.Clone(packed)
			changed[n] ^= 1 << (n % 8)
			if got, err := io.ReadAll(NewReader(bytes.NewReader(changed))); err == nil && !bytes.Equal(got, data) {
				t.Fatalf("a change at %d goes unnoticed", n)
			}
		}
		for _, n := range []int{50, len(packed)} {
			if _, err := io.ReadAll(NewReader(io.MultiReader(bytes.NewReader(packed[:n]), iotest.ErrReader(fs.ErrClosed)))); !errors.Is(err, fs.ErrClosed) {
				t.Errorf("the source's error after %d bytes became %v", n, err)
			}
		}
	}
}

// FuzzAgainstFlate gives any blocks the trailer that compress/flate's output calls for.
func FuzzAgainstFlate(f *testing.F) {
	for _, n := range []int{0, 30, 900} {
		for _, level := range []int{gzip.NoCompression, gzip.DefaultCompression} {
			f.Add(pack(mixed(n), level, gzip.Header{})[10:])
		}
	}
	header := pack(nil, 0, gzip.Header{})[:10]
	f.Fuzz(func(t *testing.T, blocks []byte) {
		_, _ = io.Copy(io.Discard, NewReader(bytes.NewReader(slices.Concat(header[:3], blocks)))) // any header must not panic
		source := bytes.NewReader(blocks)
		want, refusal := io.ReadAll(flate.NewReader(source))
		packed := slices.Concat(header, blocks[:len(blocks)-source.Len()])
		packed = binary.LittleEndian.AppendUint32(packed, crc32.ChecksumIEEE(want))
		packed = binary.LittleEndian.AppendUint32(packed, uint32(len(want)))
		got, err := io.ReadAll(NewReader(bytes.NewReader(packed)))
		if (refusal == nil && err != nil) || (err == nil && !bytes.Equal(got, want)) {
			t.Fatalf("got %d bytes and %v, want %d and %v", len(got), err, len(want), refusal)
		}
	})
}

func BenchmarkTwitter(b *testing.B) {
	packed, err := os.ReadFile(filepath.Join(os.Getenv("TSCNB_DATA"), "twitter_combined.txt.gz"))
	if err != nil {
		b.Skip("TSCNB_DATA does not hold twitter_combined")
	}
	for name, open := range map[string]func(io.Reader) io.Reader{
		"gunzip":  NewReader,
		"library": func(r io.Reader) io.Reader { z, _ := gzip.NewReader(r); return z },
	} {
		b.Run(name, func(b *testing.B) {
			for b.Loop() {
				n, err := io.Copy(io.Discard, open(bytes.NewReader(packed)))
				if b.SetBytes(n); err != nil {
					b.Fatal(err)
				}
			}
		})
	}
}
