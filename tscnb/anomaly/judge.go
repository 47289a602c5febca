package anomaly

import (
	"context"
	"fmt"
	"math"
	"slices"

	"github.com/tensornotebooks/tensor-notebooks/tscnb/internal/chance"
	"github.com/tensornotebooks/tensor-notebooks/tscnb/internal/words"
)

// level is the p-value up to which a lead is significant.
const level = 0.05

// A null is a kind of random copy. An ordinary network looks like its copies only in
// some respects, so a lead has to beat every kind.
type null struct {
	copies string // completes "copies …"
	// scores searches one copy, and returns its best leads' scores in descending order.
	scores func(ctx context.Context, seed uint64) ([]float64, error)
}

// A jury holds what the search found in the copies of each null.
type jury struct {
	nulls  []null
	scores [][][]float64
}

// convene draws copies until it is plain how the best lead fares.
func (s *search) convene(ctx context.Context, best float64, nulls ...null) (jury, error) {
	const plain = 10 // copies that do as well
	j := jury{nulls: nulls}
	for k, n := range nulls {
		enough := func(copies [][]float64) bool { return chance.P(best, tops(copies))*float64(len(copies)+1) > plain }
		copies, err := chance.Draw(ctx, s.Copies, s.Seed+uint64(k)<<32, enough, n.scores)
		if err != nil {
			return j, err
		}
		j.scores = append(j.scores, copies)
	}
	return j, nil
}

func tops(copies [][]float64) []float64 {
	best := slices.Repeat([]float64{math.Inf(-1)}, len(copies))
	for k, scores := range copies {
		if len(scores) > 0 {
			best[k] = scores[0]
		}
	}
	return best
}

// p returns the highest of the nulls' p-values.
func (j jury) p(score float64) (p float64) {
	for _, copies := range j.scores {
		p = max(p, chance.P(score, tops(copies)))
	}
	return p
}

// expected returns how many leads of a copy have such a score, under the null that gives most.
func (j jury) expected(score float64) (most float64) {
	for _, copies := range j.scores {
		count := len(slices.DeleteFunc(slices.Concat(copies...), func(other float64) bool { return other < score }))
		most = max(most, float64(count)/float64(len(copies)))
	}
	return most
}

// note says what the leads were compared with.
func (j jury) note() string {
	var kinds []string
	fewest := math.MaxInt
	for k, n := range j.nulls {
		kinds, fewest = append(kinds, words.Int(len(j.scores[k]))+" copies "+n.copies), min(fewest, len(j.scores[k]))
	}
	return fmt.Sprintf("Each lead was compared with the best that the same search finds in %s. So no p-value can be below %s.",
		words.List(kinds, func(kind string) string { return kind }), words.Digits(1/float64(fewest+1), 2))
}

// verdictNotes ends a result's notes. found counts all the leads, and advice is for when none stands out.
func (r *Result) verdictNotes(found int, advice []string) []string {
	var notes []string
	if found > len(r.Groups) && r.Groups[len(r.Groups)-1].Significant() {
		notes = append(notes, fmt.Sprintf("These are the best %d of %s. Raise Top for more.", len(r.Groups), words.Count(found, "lead")))
	}
	if len(r.Groups) > 0 && r.Groups[0].Significant() {
		return append(notes, "An unusual group is a lead to follow up, and no proof.")
	}
	if len(r.Groups) > 0 {
		notes = append(notes, "Nothing stands out from chance: the same search finds as good a lead in the random copies.")
	}
	return append(notes, advice...)
}
