package anomaly

import (
	"cmp"
	"context"
	"fmt"
	"math"
	"math/rand/v2"
	"slices"

	"github.com/tensornotebooks/tensor-notebooks/tscnb/graph"
	"github.com/tensornotebooks/tensor-notebooks/tscnb/internal/words"
)

// A loop is the rounds through the same accounts in the same order. They share no payment.
type loop struct {
	rounds []round
	score  float64
}

// findLoops is findGroups for loops.
func (s *search) findLoops(ctx context.Context, g *graph.Graph, r *Result) (behind [][]place, err error) {
	l, window := newLedger(g), s.Within.Microseconds()
	if byTime := func(a, b payment) int { return cmp.Compare(a.time, b.time) }; len(l.payments) > 0 {
		span := slices.MaxFunc(l.payments, byTime).time - slices.MinFunc(l.payments, byTime).time
		window = min(cmp.Or(window, span), span)
	}
	found, missed, err := l.trail(l.payments, window).loops(ctx, s.around)
	if err != nil {
		return nil, err
	}
	if r.Instances, r.Notes = len(found), s.describeLoops(l, missed); len(found) == 0 {
		r.Notes = append(r.Notes, "No loop was found. You could try a wider window (Within, --within).")
		return nil, nil
	}
	j, err := s.convene(ctx, found[0].score, s.loopNulls(l, window)...)
	if err != nil {
		return nil, err
	}
	for k, f := range found {
		group := Group{Observed: len(f.rounds), Expected: j.expected(f.score), Score: f.score, P: j.p(f.score)}
		if k == s.Top && s.Top > 0 || s.Top == 0 && k >= usualTop && !group.Significant() {
			break
		}
		var places []place
		for _, round := range f.rounds {
			for _, p := range round.payments {
				places = append(places, place{p.from, p.to, p.event})
			}
		}
		for _, p := range f.rounds[0].payments {
			group.Nodes = append(group.Nodes, g.Name(int(p.from)))
		}
		r.Groups, behind = append(r.Groups, group), append(behind, places)
	}
	advice := "You could try another window (Within, --within), or a search for rings of triangles, without Loops."
	r.Notes = append(append(r.Notes, j.note()), r.verdictNotes(len(found), []string{advice})...)
	return behind, nil
}

func (s *search) loopNulls(l *ledger, window int64) []null {
	of := func(copies string, change func(*rand.Rand) []payment) null {
		return null{copies, func(ctx context.Context, seed uint64) (scores []float64, err error) {
			const kept = 100
			found, _, err := l.trail(change(rand.New(rand.NewPCG(seed, 0))), window).loops(ctx, s.around)
			for _, f := range found[:min(kept, len(found))] {
				scores = append(scores, f.score)
			}
			return scores, err
		}}
	}
	if l.amounts != nil {
		return []null{of("that keep every payment's accounts and time but swap the amounts of like edges", l.swapped)}
	}
	return []null{
		of("that take each payment's direction from a coin", l.flipped),
		of("that move each edge's payments by up to a window", func(rng *rand.Rand) []payment { return l.shifted(rng, window) }),
	}
}

func (s *search) describeLoops(l *ledger, missed omissions) []string {
	how := "with amounts that change by at most about 30% at a step"
	if l.amounts == nil {
		how = "and judged by their times alone, since they have no amounts that differ"
	}
	notes := []string{fmt.Sprintf("The network's %s were followed round %d to %d accounts, %s, %s.",
		words.Count(len(l.payments), "payment"), fewestSteps, mostSteps, words.Window(s.Within, true), how)}
	for _, c := range []struct {
		applies bool
		note    string
	}{
		{s.Within == 0, "With no window a loop may take any time, and the search is weaker. Set Within (--within), as to 4 days."},
		{l.unusable > 0, fmt.Sprintf("Not searched: %s whose amount is not positive.", words.Count(l.unusable, "payment"))},
		{missed.busy > 0, fmt.Sprintf("Not searched: where money went after %s to accounts that then made over %s payments in the window.", words.Count(missed.busy, "payment"), words.Int(busiest))},
		{missed.work > 0, fmt.Sprintf("Warning: the search was cut short after %s, as too many paths lead on from them. A narrower window would let it finish.", words.Count(missed.work, "payment"))},
	} {
		if c.applies {
			notes = append(notes, c.note)
		}
	}
	return notes
}

// loops returns the best first. A loop gives way to a better one with which it shares a payment.
func (t *trail) loops(ctx context.Context, around []bool) (kept []loop, missed omissions, err error) {
	rounds, missed, err := t.rounds(ctx)
	var cycles [][]round
	number := map[[mostSteps]int32]int{}
	for _, r := range rounds {
		if around != nil && !slices.ContainsFunc(r.payments, func(p payment) bool { return around[p.from] }) {
			continue
		}
		key := r.accounts()
		if _, seen := number[key]; !seen {
			number[key], cycles = len(cycles), append(cycles, nil)
		}
		cycles[number[key]] = append(cycles[number[key]], r)
	}
	all, taken := make([]loop, len(cycles)), make(marks, len(t.payments))
	for k, rounds := range cycles {
		all[k] = t.loopOf(rounds, taken)
	}
	slices.SortStableFunc(all, func(a, b loop) int { return cmp.Compare(b.score, a.score) })
	for _, l := range all {
		if !slices.ContainsFunc(l.rounds, taken.any) {
			taken.set(l.rounds, true)
			kept = append(kept, l)
		}
	}
	return kept, missed, err
}

// accounts is the same for all rounds of a loop, wherever they start.
func (r round) accounts() (key [mostSteps]int32) {
	lowest := slices.Index(r.payments, slices.MinFunc(r.payments, func(a, b payment) int { return cmp.Compare(a.from, b.from) }))
	for k := range r.payments {
		key[k] = r.payments[(lowest+k)%len(r.payments)].from + 1
	}
	return key
}

// marks says which events are taken.
type marks []bool

func (m marks) any(r round) bool {
	return slices.ContainsFunc(r.payments, func(p payment) bool { return m[p.event] })
}

func (m marks) set(rounds []round, taken bool) {
	for _, r := range rounds {
		for _, p := range r.payments {
			m[p.event] = taken
		}
	}
}

// loopOf chooses rounds that share no payment: the best first, or the earliest first
// if that scores higher, as it does for rounds that follow on one another.
func (t *trail) loopOf(rounds []round, taken marks) loop {
	earlier := func(a, b round) int { return cmp.Compare(a.payments[0].time, b.payments[0].time) }
	better := func(a, b round) int { return cmp.Compare(b.steps, a.steps) }
	best := loop{score: math.Inf(-1)}
	for _, order := range []func(a, b round) int{earlier, better} {
		slices.SortStableFunc(rounds, order)
		var chosen []round
		for _, r := range rounds {
			if !taken.any(r) && (chosen == nil || r.again() > 0) {
				chosen = append(chosen, r)
				taken.set(chosen[len(chosen)-1:], true)
			}
		}
		taken.set(chosen, false)
		if score := t.score(chosen); score > best.score {
			best = loop{chosen, score}
		}
	}
	slices.SortStableFunc(best.rounds, earlier)
	return best
}

// again is what a round earns when it is not the first. Each step could as well have come out of order.
func (r round) again() float64 { return r.steps + math.Ln2*float64(len(r.payments)-1) }

// score adds to the steps −ln of the chance that the last payer pays the first. It pays
// a partner as often as it has otherwise dealt with them, and else anyone, by their
// share of the receipts (Witten and Bell, 1991).
func (t *trail) score(rounds []round) float64 {
	best := slices.MaxFunc(rounds, func(a, b round) int { return cmp.Compare(a.steps, b.steps) })
	closing, own := best.payments[len(best.payments)-1], float64(len(rounds))
	payer := t.accounts[closing.from]
	chance := (float64(t.onPair[closing.event]) - own + payer.partners*best.share) / (payer.payments - own + payer.partners)
	score := best.steps - math.Log(chance) - best.again()
	for _, r := range rounds {
		score += r.again()
	}
	return score
}
