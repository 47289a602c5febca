package graph

import (
	"math/rand/v2"
	"slices"
	"testing"
)

func TestRowSetAgreesWithSorting(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	for _, n := range []int{1, 64, 4096, 4097, 300_000} {
		set := newRowSet(n)
		for range 100 {
			row := []int32{int32(n - 1)}
			for range random.IntN(200) {
				row = append(row, random.Int32N(int32(n)))
			}
			want := slices.Compact(slices.Sorted(slices.Values(row)))
			if got := row[:set.order(row)]; !slices.Equal(got, want) {
				t.Fatalf("%d nodes: got %v, want %v", n, got, want)
			}
		}
	}
}
