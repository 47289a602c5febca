package anomaly

import (
	"math"
	"reflect"
	"runtime"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/tensornotebooks/tensor-notebooks/tscnb/internal/testkit"
)

// loop sends a sum round some accounts within two days, and returns their names.
func (d *diary) loop(members []int, start, amount, change float64) (names []string) {
	for k, payer := range members {
		amount *= 1 + change*(2*d.Float64()-1)
		d.pay(payer, members[(k+1)%len(members)], start+2*(float64(k)+d.Float64())/float64(len(members)), amount)
		names = append(names, strconv.Itoa(payer))
	}
	return names
}

func busyDiary(seed int) *diary {
	d := &diary{Rand: testkit.Rng(seed)}
	d.times(5000, func(a, _ int) { d.tie(a, d.mate(a)) })
	return d
}

func TestLoopsOfEveryLength(t *testing.T) {
	defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(1))
	d := busyDiary(1)
	var planted [][]string
	for size := 3; size <= 12; size++ {
		planted = append(planted, d.loop(d.Perm(accounts)[:size], 360*d.Float64(), d.amount(), 0.02*float64(size-2)))
	}
	g, opts := d.graph(t, true), Options{Loops: true, Within: 4 * day, Copies: 39, Top: 12}
	r := find(t, g, opts)
	for k, group := range r.Groups {
		isPlanted := slices.ContainsFunc(planted, func(names []string) bool { return slices.Equal(names, group.Nodes) })
		if isPlanted != (k < 10) || group.Significant() != isPlanted || len(r.Evidence.Rows[k]) != len(group.Nodes)*group.Observed {
			t.Errorf("lead %d is %+v", k+1, group)
		}
	}
	runtime.GOMAXPROCS(5)
	if again := find(t, g.Subgraph(testkit.Rng(1).Perm(g.NumNodes()), nil), opts); len(r.Groups) < 10 || !reflect.DeepEqual(r.Groups, again.Groups) {
		t.Errorf("got %+v, and then %+v", r.Groups, again.Groups)
	}
}

func TestALoopThatRecurs(t *testing.T) {
	for _, amounts := range []bool{true, false} {
		d := busyDiary(2)
		var names []string
		for round := range 20 {
			names = d.loop([]int{7, 150, 33, 290, 81}, 16*float64(round)+8*d.Float64(), 9500, 0)
		}
		top := find(t, d.graph(t, amounts), Options{Loops: true, Within: 4 * day, Copies: 19}).Groups[0]
		if !slices.Equal(top.Nodes, names) || top.Observed != 20 || !top.Significant() || amounts != (top.Sum == 100*9500) {
			t.Errorf("with amounts %v: %+v", amounts, top)
		}
	}
}

// With one payment on each edge, the rounds are just the cycles that are in order and within the window.
func TestRoundsAgainstBruteForce(t *testing.T) {
	const n, window = 9, 150
	for seed := range 10 {
		d, when := &diary{Rand: testkit.Rng(seed)}, map[[2]int]float64{}
		for k := range n * n {
			if pair := [2]int{k / n, k % n}; pair[0] != pair[1] && d.IntN(5) < 2 {
				when[pair] = 365 * d.Float64()
				d.pay(pair[0], pair[1], when[pair], 1)
			}
		}
		want := 0
		var walk func(path []int, first, last float64)
		walk = func(path []int, first, last float64) {
			for next := range n {
				at, exists := when[[2]int{path[len(path)-1], next}]
				switch start := math.Min(first, at); {
				case !exists || at < last || at-start > window:
				case next == path[0] && len(path) >= 3:
					want++
				case !slices.Contains(path, next):
					walk(append(slices.Clip(path), next), start, at)
				}
			}
		}
		for i := range n {
			walk([]int{i}, math.Inf(1), 0)
		}
		l := newLedger(d.graph(t, false))
		rounds, _, err := l.trail(l.payments, (window * day).Microseconds()).rounds(t.Context())
		if testkit.Check(t, err); len(rounds) != want {
			t.Errorf("seed %d: %d rounds, want %d", seed, len(rounds), want)
		}
	}
}

func TestHubsAndWideWindowsAreBoundedAndReported(t *testing.T) {
	d := &diary{Rand: testkit.Rng(1)}
	for k := range 3000 {
		d.tieAt(0, 100+k, d.Float64())
		d.tie(1+d.IntN(25), 1+d.IntN(25))
	}
	d.pay(3, 4, 0, -5)
	notes := strings.Join(find(t, d.graph(t, true), Options{Loops: true, Copies: 2}).Notes, "\n")
	for _, want := range []string{"over 1,000 payments in the window", "cut short", "1 payment whose amount is not positive", "no window"} {
		if !strings.Contains(notes, want) {
			t.Errorf("the notes lack %q: %s", want, notes)
		}
	}
}
