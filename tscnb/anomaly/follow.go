package anomaly

import (
	"cmp"
	"context"
	"math"
	"slices"
	"sort"

	"github.com/tensornotebooks/tensor-notebooks/tscnb/internal/numeric/par"
)

const (
	fewestSteps, mostSteps = 3, 12
	// hopeless is the score below which a path is given up.
	hopeless = -5
	// busiest is the most payments that an account may make in the window and still be followed.
	busiest = 1000
	// nearby is the number of windows on either side that show how quiet an account is.
	nearby = 4
	// roundCost is the work that a round is counted as, which bounds the memory for them.
	roundCost = 100
)

// A round is money that went round once.
type round struct {
	payments []payment
	steps    float64 // what they earned
	share    float64 // of the receipts around then that went to the first account
}

// A trail is a log of payments, laid out for following them.
type trail struct {
	*ledger
	window   int64
	byPayer  []payment // each payer's in order of time
	start    []int
	receipts lists[int64] // their times, by payee
	times    []int64      // of all, ascending
}

func (l *ledger) trail(payments []payment, window int64) *trail {
	t := &trail{ledger: l, window: window, byPayer: make([]payment, len(payments)), times: make([]int64, len(payments))}
	payers := make([]int32, len(payments))
	for k, p := range payments {
		payers[k], t.times[k] = p.from, p.time
	}
	start, places := par.Invert(payers, len(l.accounts))
	for k, at := range places {
		t.byPayer[k] = payments[at]
	}
	for i := range l.accounts {
		slices.SortStableFunc(t.byPayer[start[i]:start[i+1]], func(a, b payment) int { return cmp.Compare(a.time, b.time) })
	}
	slices.Sort(t.times)
	t.start, t.receipts = start, newLists(len(l.accounts), func(add func(int32, int64)) {
		for _, p := range payments {
			add(p.to, p.time)
		}
	})
	return t
}

// A follower follows money from one payment after another.
type follower struct {
	*trail
	path   []payment
	work   int // that it may still do
	rounds []round
	missed omissions
}

// omissions counts the payments from which the search was incomplete, by the reason.
type omissions struct{ busy, work int }

// rounds returns all that it finds. Each payment brings an allowance of work, and
// what it does not use is left to the next ones.
func (t *trail) rounds(ctx context.Context) (all []round, missed omissions, err error) {
	allowance := min(max(100_000_000/(1+len(t.byPayer)), 120), 2000)
	bounds := par.Even(len(t.byPayer), 1<<10, 1<<10)
	followers := make([]follower, len(bounds)-1)
	err = par.Ranges(ctx, bounds, func(_, piece, lo, hi int) {
		f := follower{trail: t, work: 100 * allowance}
		for _, p := range t.byPayer[lo:hi] {
			f.work, f.path = min(max(f.work, 0)+allowance, 100*allowance), append(f.path[:0], p)
			if !f.follow(0) {
				f.missed.busy++
			}
			if f.work <= 0 {
				f.missed.work++
			}
		}
		followers[piece] = f
	})
	for _, f := range followers {
		all, missed = append(all, f.rounds...), omissions{missed.busy + f.missed.busy, missed.work + f.missed.work}
	}
	return all, missed, err
}

// follow extends the path, which has the given score. It takes the first fitting payment
// to each payee. It returns false if the path's last payee is too busy to follow.
func (f *follower) follow(score float64) bool {
	first, last := f.path[0], f.path[len(f.path)-1]
	all := f.byPayer[f.start[last.to]:f.start[last.to+1]]
	own := between(all, last.time, first.time+f.window)
	if len(own) > busiest {
		return false
	}
	f.work -= 10 + len(own)
	usual := -1.0
	for k := 0; k < len(own) && f.work > 0; k++ {
		next := &own[k]
		earned, agrees := f.agreement(&last, next)
		closes := next.to == first.from && len(f.path)+1 >= fewestSteps
		if !agrees || !closes && (len(f.path)+1 == mostSteps || slices.ContainsFunc(f.path, func(p payment) bool { return p.from == next.to })) {
			continue
		}
		repeats, isFirst := f.repeats(own, k, &last)
		if usual < 0 { // the chance that the account pays in a window at all, going by those around this one
			usual = min(1, (float64(len(between(all, first.time-nearby*f.window, first.time+(nearby+1)*f.window))-len(own))+0.5)/(2*nearby))
		}
		steps := score + earned - math.Log(float64(len(own)-repeats-1)+usual)
		if !isFirst || !closes && steps < hopeless {
			continue
		}
		if f.path = append(f.path, *next); closes {
			f.rounds, f.work = append(f.rounds, round{slices.Clone(f.path), steps, f.shareOf(first)}), f.work-roundCost
		} else {
			f.follow(steps)
		}
		f.path = f.path[:len(f.path)-1]
	}
	return true
}

// between returns the payments from one time to another, of a list in order of time.
func between(payments []payment, from, to int64) []payment {
	payments = payments[sort.Search(len(payments), func(k int) bool { return payments[k].time >= from }):]
	return payments[:sort.Search(len(payments), func(k int) bool { return payments[k].time > to })]
}

// repeats counts the later payments like own[k], which may be those of other rounds and so
// do not make the account busier. It reports whether no earlier one is like it.
func (f *follower) repeats(own []payment, k int, last *payment) (count int, isFirst bool) {
	if f.onPair[own[k].event] == 1 {
		return 0, true
	}
	for at := range own {
		if f.work--; at == k || own[at].to != own[k].to {
			continue
		}
		if _, agrees := f.agreement(last, &own[at]); agrees && at < k {
			return 0, false
		} else if agrees {
			count++
		}
	}
	return count, true
}

// shareOf returns the mean of the first payer's share of the other receipts in the
// window, and of its share of all receipts, which alone would miss its bursts.
func (f *follower) shareOf(first payment) float64 {
	within := func(times []int64) float64 {
		from, _ := slices.BinarySearch(times, first.time)
		to, _ := slices.BinarySearch(times, first.time+f.window+1)
		return float64(to - from)
	}
	own := f.receipts.of(first.from)
	return ((within(own)-1)/within(f.times) + float64(len(own))/float64(len(f.times))) / 2
}
