// Package bench holds the benchmarks behind docs/reference/performance.md. Run them on an
// idle machine, and one at a time, since Linux counts the peak memory of the
// benchmarks' own process as that of each command it starts afterwards:
//
//	go test ./tscnb/internal/bench -bench OneCut -benchtime 5x
package bench
