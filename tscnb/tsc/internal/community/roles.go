package community

import (
	"context"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"github.com/tensornotebooks/tensor-notebooks/tscnb/internal/numeric/sparse"
)

// Roles is the block model with a rate for each ordered pair of groups. It corrects for
// a node's degree, but not for how that divides into edges in and out, since sending
// more than one receives is a role (Zhu, Yan and Moore, 2014).
type Roles struct {
	Graph
	edges      [2]*sparse.Matrix // by their sources, and by their targets
	logDegrees []float64
}

// NewRoles takes the edges that g was made of.
func (g Graph) NewRoles(edges *sparse.Matrix) Roles {
	half := floats.AddTo(make([]float64, len(g.out)), g.out, g.in)
	floats.Scale(0.5, half)
	r := Roles{fromTies(g.ties, half, half, g.spread), [2]*sparse.Matrix{edges, edges.Transpose()}, make([]float64, len(half))}
	r.dispersion = max(r.dispersion, r.directedDispersion())
	for i, degree := range half {
		r.logDegrees[i] = math.Log(max(2*degree/r.dispersion, tiny))
	}
	return r
}

// directedDispersion is φ for the directions: Σ(forth − back)² / Σ(forth + back), over
// the pairs. They can vary where ties do not, as when every team plays every other once.
func (r Roles) directedDispersion() float64 {
	edges, ties := r.edges[0].Vals, r.ties.Vals // which hold each pair twice
	return (2*floats.Dot(edges, edges) - floats.Dot(ties, ties)/2) / r.total
}

// A Fit is some roles with their evidence.
type Fit struct {
	sparse.Grouping
	Evidence float64
}

// cell is the evidence in the edges from one group to another. With an exponential prior
// on their rate it is ln(e!/(μ+1)^(e+1)) + μ, in units of φ. Heavy edges may lower that.
func (m null) cell(edges, expected float64) float64 {
	e, mu := edges/m.dispersion, expected/m.dispersion
	evidence := logFactorial(e) - (e+1)*math.Log1p(mu) + mu
	if m.spread > 1 && e > mu {
		return min(evidence, m.likelihood(edges, expected)-m.rateCost(edges))
	}
	return evidence
}

func (t table) evidence() float64 {
	if t.k < 2 {
		return 0
	}
	sum := -t.namingCost(t.k)
	for r := range t.k {
		sum += logFactorial(t.members[r])
		for s := range t.k {
			sum += t.cell(t.between(r, s))
		}
	}
	return sum
}

// closest returns the two groups that lose least evidence as one, the lower first.
func (t table) closest() (a, b int) {
	cells, most := make([]float64, len(t.edges)), math.Inf(-1)
	for at := range cells {
		cells[at] = t.cell(t.between(at/t.k, at%t.k))
	}
	// pooled is the change if some cells are one.
	pooled := func(places ...int) (change float64) {
		var edges, expected float64
		for _, at := range places {
			e, mu := t.between(at/t.k, at%t.k)
			edges, expected, change = edges+e, expected+mu, change-cells[at]
		}
		return change + t.cell(edges, expected)
	}
	for s := range t.k {
		for r := range s {
			gain := logFactorial(t.members[r]+t.members[s]) - logFactorial(t.members[r]) - logFactorial(t.members[s])
			gain += pooled(r*t.k+r, r*t.k+s, s*t.k+r, s*t.k+s)
			for other := range t.k {
				if other != r && other != s {
					gain += pooled(r*t.k+other, s*t.k+other) + pooled(other*t.k+r, other*t.k+s)
				}
			}
			if gain > most {
				a, b, most = r, s, gain
			}
		}
	}
	return a, b
}

// merged joins the two closest groups, and also returns where each group went.
func (t table) merged() (table, sparse.Grouping) {
	a, b := t.closest()
	label := singletons(t.k).Of
	label[b] = int32(a)
	step := sparse.Renumbered(label)
	k := step.Count
	m := table{t.null, k, make([]float64, k*k), step.Sum(t.members), step.Sum(t.out), step.Sum(t.in), step.Sum(t.loops)}
	for at, count := range t.edges {
		m.edges[int(label[at/t.k])*m.k+int(label[at%t.k])] += count
	}
	return m, step
}

// visit takes each node out in turn, and puts it in the group that choose picks by
// its log-odds on each. Beside its edges, its degree has a say:
// ln degree is normal within a group, with at least the variance of a count, and a deviation of 0.1.
func (r Roles) visit(groups sparse.Grouping, choose func(i int, from int32, scores []float64) int32) {
	rates, sizes := r.Rates(groups.Of, groups.Count), sizesOf(groups)
	mean, variance, spread := make([]float64, groups.Count), make([]float64, groups.Count), make([]float64, groups.Count)
	for i, group := range groups.Of {
		x, size := r.logDegrees[i], float64(sizes[group])
		mean[group], variance[group] = mean[group]+x/size, variance[group]+x*x/size
	}
	for group, m := range mean {
		variance[group] = max(variance[group]-m*m, 0) + max(math.Exp(-m), 0.01)
		spread[group] = math.Log(variance[group]) / 2
	}
	for i, from := range groups.Of {
		rates.SetLabel(groups.Of, -1, i)
		scores := rates.Scores(groups.Of, i)
		for group, m := range mean {
			scores[group] -= (r.logDegrees[i]-m)*(r.logDegrees[i]-m)/(2*variance[group]) + spread[group]
		}
		rates.SetLabel(groups.Of, choose(i, from, scores), i)
	}
}

// settle moves each node to its likeliest group, round after round. No group empties.
func (r Roles) settle(ctx context.Context, groups sparse.Grouping, rounds int) {
	sizes := sizesOf(groups)
	for moved := len(groups.Of); rounds > 0 && moved > len(groups.Of)/500 && ctx.Err() == nil; rounds-- {
		moved = 0
		r.visit(groups, func(_ int, from int32, scores []float64) int32 {
			to := floats.MaxIdx(scores)
			if scores[to] <= scores[from] || sizes[from] == 1 {
				return from
			}
			sizes[from], sizes[to], moved = sizes[from]-1, sizes[to]+1, moved+1
			return int32(to)
		})
	}
}

// Fit improves a start, which it may change, by moving nodes and merging groups. It ends
// with k groups, of which the start must have as many, or if k is 0 with the best number.
func (r Roles) Fit(ctx context.Context, start []int32, k int) Fit {
	const brief, thorough = 8, 30 // rounds
	groups := sparse.Renumbered(start)
	for rounds := brief; ; {
		r.settle(ctx, groups, rounds)
		t := r.table(r.edges[0], groups.Of, groups.Count)
		best, path := Fit{singletons(t.k), t.evidence()}, singletons(t.k)
		fewest := 2
		if k > 0 {
			fewest = (groups.Count + k) / 2 // nodes move again halfway there
		}
		// The way down is followed past a loss, since all the groups of some noise may gain by merging although no two do.
		for now := best.Evidence; t.k > fewest && ctx.Err() == nil; {
			if k == 0 && best.Evidence > 0 && now < 0.97*best.Evidence {
				break
			}
			var step sparse.Grouping
			t, step = t.merged()
			if path, now = compose(path, step), t.evidence(); k > 0 || now > best.Evidence {
				best = Fit{path, now}
			}
		}
		switch {
		case best.Count < groups.Count:
			groups = compose(groups, best.Grouping)
		case rounds == brief:
			rounds = thorough
		default:
			return Fit{groups, best.Evidence}
		}
	}
}

// Supported reports whether the evidence is enough for any groups.
func (f Fit) Supported() bool { return f.Evidence >= leastEvidence }

// Confidence returns the chance of each node's group, given all the others'.
func (r Roles) Confidence(groups sparse.Grouping) []float64 {
	confidence := make([]float64, len(groups.Of))
	r.visit(groups, func(i int, own int32, scores []float64) int32 {
		confidence[i] = math.Exp(scores[own] - floats.LogSumExp(scores))
		return own
	})
	return confidence
}

// Placed gives each node with a negative label the likeliest group by its labelled neighbours.
func (r Roles) Placed(label []int32) []int32 {
	groups := sparse.Renumbered(label)
	rates, placed := r.Rates(label, groups.Count), slices.Clone(label)
	for i, own := range label {
		if own < 0 {
			placed[i] = int32(floats.MaxIdx(rates.Scores(label, i)))
		}
	}
	return placed
}

// EvidenceAsRoles judges groups by a rate for each pair of them, against g's own null.
func (g Graph) EvidenceAsRoles(r Roles, groups sparse.Grouping) float64 {
	g.dispersion = max(g.dispersion, r.directedDispersion())
	return g.table(r.edges[0], groups.Of, groups.Count).evidence()
}
