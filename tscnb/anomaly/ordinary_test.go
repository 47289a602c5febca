package anomaly

import (
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"strconv"
	"testing"
	"time"

	"github.com/tensornotebooks/tensor-notebooks/tscnb/graph"
	"github.com/tensornotebooks/tensor-notebooks/tscnb/internal/events"
	"github.com/tensornotebooks/tensor-notebooks/tscnb/internal/testkit"
)

const day = 24 * time.Hour

// A diary collects payments.
type diary struct {
	*rand.Rand
	from, to []int32
	log      events.Log
}

func (d *diary) pay(from, to int, days, amount float64) {
	d.from, d.to = append(d.from, int32(from)), append(d.to, int32(to))
	d.log.Times, d.log.Weights = append(d.log.Times, int64(days*float64(day.Microseconds()))), append(d.log.Weights, amount)
}

func (d *diary) amount() float64 { return math.Exp(7 + 1.5*d.NormFloat64()) }

// tie pays in the direction that a coin gives, at any time of a year.
func (d *diary) tie(a, b int) { d.tieAt(a, b, 365*d.Float64()) }

func (d *diary) tieAt(a, b int, days float64) {
	if d.IntN(2) == 0 {
		a, b = b, a
	}
	d.pay(a, b, days, d.amount())
}

func (d *diary) graph(t testing.TB, amounts bool) *graph.Graph {
	t.Helper()
	names, log := make([]string, 1+max(slices.Max(d.from), slices.Max(d.to))), d.log
	for i := range names {
		names[i] = strconv.Itoa(i)
	}
	if !amounts {
		log.Weights = nil
	}
	g, _, err := graph.FromIndices(names, d.from, d.to, log.Weights)
	testkit.Check(t, err)
	g, err = events.With(g, d.from, d.to, log)
	testkit.Check(t, err)
	return g
}

const accounts = 300

func (d *diary) times(count int, do func(a, b int)) {
	for range count {
		do(d.IntN(accounts), d.IntN(accounts))
	}
}

// mate returns another account of a's community, or now and then any.
func (d *diary) mate(a int) int {
	if d.IntN(6) == 0 {
		return d.IntN(accounts)
	}
	return a/20*20 + d.IntN(20)
}

// ordinary holds kinds of network in which there is nothing to find.
var ordinary = []struct {
	name string
	fill func(d *diary)
}{
	{"random", func(d *diary) { d.times(2000, d.tie) }},
	{"communities", func(d *diary) { d.times(1800, func(a, _ int) { d.tie(a, d.mate(a)) }) }},
	{"small world", func(d *diary) {
		for k := range 5 * accounts {
			d.tie(k/5, (k/5+1+k%5+d.IntN(accounts)*(d.IntN(5)/4))%accounts)
		}
	}},
	{"geometric", func(d *diary) {
		var x, y []float64
		for a := range accounts {
			x, y = append(x, d.Float64()), append(y, d.Float64())
			for b := range a {
				if math.Hypot(x[a]-x[b], y[a]-y[b]) < 0.11 {
					d.tie(a, b)
				}
			}
		}
	}},
	{"reciprocal", func(d *diary) {
		d.times(1500, func(a, _ int) {
			b, when := d.mate(a), 365*d.Float64()
			if d.pay(a, b, when, d.amount()); d.IntN(5) < a/20%5 { // some communities answer more
				d.pay(b, a, when+d.Float64(), d.amount())
			}
		})
	}},
	{"heavy-tailed", func(d *diary) {
		hub := func() int { return int(accounts * math.Pow(d.Float64(), 3)) }
		d.times(2000, func(_, _ int) { d.pay(hub(), hub(), 365*d.Float64(), d.amount()) })
	}},
	{"citations", func(d *diary) { // each cites an earlier one, and those that it cites; a tenth run the other way
		cites := [][]int{nil}
		for a := 1; a < accounts; a++ {
			b := d.IntN(a)
			cites = append(cites, append([]int{b, d.IntN(a)}, cites[b][:min(4, len(cites[b]))]...))
			for _, c := range cites[a] {
				ends := [2]int{a, c}
				back := d.IntN(10) / 9
				d.pay(ends[back], ends[1-back], float64(a)+d.Float64(), d.amount())
			}
		}
	}},
	{"ranks", func(d *diary) { // within communities, the lower mostly pays the higher
		d.times(1800, func(a, _ int) {
			b := d.mate(a)
			if float64(a%20-b%20)+5*d.NormFloat64() > 0 {
				a, b = b, a
			}
			d.pay(a, b, 365*d.Float64(), d.amount())
		})
	}},
	{"bursts", func(d *diary) { // a few accounts meet for a day
		d.times(150, func(a, _ int) {
			when, party := 365*d.Float64(), []int{a, d.mate(a), d.mate(a), d.mate(a), d.mate(a), d.mate(a)}
			for range 10 {
				d.tieAt(party[d.IntN(6)], party[d.IntN(6)], when+d.Float64())
			}
		})
	}},
	{"turnover", func(d *diary) { // each account lives for a month
		d.times(3000, func(a, _ int) { d.tieAt(a+d.IntN(25), a+d.IntN(25), 1.2*(float64(a)+d.Float64())) })
	}},
	{"price levels", func(d *diary) { // each community deals in sums of its own size
		d.times(6000, func(a, _ int) { d.pay(a, d.mate(a), 120*d.Float64(), math.Exp(float64(a/20)/2+0.4*d.NormFloat64())) })
	}},
	{"standing orders", func(d *diary) { // the same sum each month
		d.times(700, func(a, _ int) {
			b, amount, when := d.mate(a), d.amount(), 30*d.Float64()
			for month := range 1 + d.IntN(12) {
				d.pay(a, b, when+30*float64(month), amount)
			}
		})
	}},
	{"round sums", func(d *diary) {
		d.times(5000, func(a, _ int) {
			d.pay(a, d.mate(a), 120*d.Float64(), []float64{10, 20, 50, 50, 100, 100, 500}[d.IntN(7)])
		})
	}},
}

var searches = []struct {
	Options
	amounts bool
}{{Options{}, false}, {Options{Within: 7 * day}, false}, {Options{Loops: true, Within: 4 * day}, true}, {Options{Loops: true, Within: 4 * day}, false}}

// alarms counts, for each of the searches, the networks of a kind that have a significant lead.
func alarms(t testing.TB, kind, networks int) []int {
	counts := make([]int, len(searches))
	for seed := range networks {
		d := &diary{Rand: testkit.Rng(1000*kind + seed)}
		ordinary[kind].fill(d)
		for k, s := range searches {
			s.Copies, s.Seed = 19, uint64(seed)
			r, err := Find(t.Context(), d.graph(t, s.amounts), s.Options)
			if testkit.Check(t, err); len(r.Groups) > 0 && r.Groups[0].Significant() {
				counts[k]++
			}
		}
	}
	return counts
}

func TestOrdinaryNetworksRarelyHaveALead(t *testing.T) {
	if testing.Short() {
		t.Skip("it takes seconds")
	}
	const each = 3
	total := 0
	for kind := range ordinary {
		for k, count := range alarms(t, kind, each) {
			if total += count; count == each {
				t.Errorf("%s: every network has a lead by %+v", ordinary[kind].name, searches[k])
			}
		}
	}
	if all := each * len(ordinary) * len(searches); 10*total > all {
		t.Errorf("%d of %d searches raised a false alarm", total, all)
	}
}

// BenchmarkFalseAlarms prints the table of docs/reference/performance.md. Run it with -benchtime 1x.
func BenchmarkFalseAlarms(b *testing.B) {
	for kind := range ordinary {
		fmt.Println(ordinary[kind].name, alarms(b, kind, 40))
	}
}
