package tsc

import (
	"cmp"
	"fmt"
	"math"
	"time"

	"github.com/tensornotebooks/tensor-notebooks/tscnb/internal/numeric/tensor"
	"github.com/tensornotebooks/tensor-notebooks/tscnb/internal/words"
	"github.com/tensornotebooks/tensor-notebooks/tscnb/motif"
)

func (o Options) timeLimit() time.Duration { return cmp.Or(o.TimeLimit, time.Hour) }

// passes is about how many passes over unstored instances a clustering is worth.
// Going through them node by node costs several, as each comes up at every node of it.
func (o Options) passes(closedForm bool) float64 {
	pattern, _ := o.pattern() // the options have been checked
	byNode, perCut := 1.5*float64(pattern.Order()), 5.0
	if closedForm {
		perCut = 0
	}
	m := o.method()
	refined := o.Refine && m.has("Refine") || m.cut != nil
	if refined || len(o.Around) > 0 || m.byEvidence || o.Method == MotifLaplacian && !closedForm {
		perCut += byNode // to build W
	}
	if refined && pattern.Order() > 3 {
		perCut += 20 * byNode
	}
	if m.has("Gamma") {
		const steps = 10 // of the PageRank iteration, with the one that builds P[x]
		perCut += steps * byNode * float64(pattern.Order()-1)
	}
	if o.KMeans || m.byEvidence {
		return perCut
	}
	// Later cuts are of smaller parts, though seldom of halves.
	return perCut * math.Sqrt(float64(max(1, o.K-1)))
}

// checkTime refuses a clustering that would pass the time limit.
func (o Options) checkTime(t *tensor.Sparse) error {
	pass, closedForm := t.Cost()
	if seconds := o.passes(closedForm) * pass.Seconds(); seconds > o.timeLimit().Seconds() {
		return o.tooSlow(float64(t.Len()), seconds)
	}
	return nil
}

func (o Options) tooSlow(instances, seconds float64) error {
	hours := math.Ceil(1.1 * seconds / 3600) // with room for another estimate of the same work
	return fmt.Errorf("%w: motif %s has about %s. They do not fit in memory, and listing them again for each pass would take about %s. "+
		"To allow that, set TimeLimit (--time-limit %.0fh). Or choose a rarer motif (the census counts them), the method \"motif\", "+
		"or a subgraph without the largest hubs", motif.ErrTooMany, o.Motif, words.Rough(instances), roughTime(seconds), hours)
}

func roughTime(seconds float64) string {
	switch {
	case seconds < 120:
		return words.Count(math.Ceil(seconds), "second")
	case seconds < 2*3600:
		return words.Count(math.Round(seconds/60), "minute")
	}
	return words.Count(math.Round(seconds/3600), "hour")
}
