package tsc

import (
	"context"
	"fmt"

	"github.com/tensornotebooks/tensor-notebooks/tscnb/internal/numeric/components"
	"github.com/tensornotebooks/tensor-notebooks/tscnb/internal/numeric/sparse"
	"github.com/tensornotebooks/tensor-notebooks/tscnb/internal/numeric/tensor"
	"github.com/tensornotebooks/tensor-notebooks/tscnb/internal/words"
)

// markRemainders finds the clusters that are only what cuts have left over. A method
// that also groups nodes by their edges has none.
func (j *job) markRemainders(ctx context.Context, r *Result, label []int32, volumes []float64) (err error) {
	if j.method().byEvidence {
		return nil
	}
	order := float64(j.tensor.Order())
	var inner []float64 // by node: the weight of its instances that lie inside its cluster
	for k, nodes := range members(label, len(r.Scores)) {
		// A cut instance has under order ends here, and a whole one has order. So with
		// this much volume, the whole ones weigh more, and need not be listed.
		s := &r.Scores[k]
		if s.Volume > (2*order-1)*s.Cut {
			continue
		}
		if inner == nil {
			if inner, _, err = tensor.Of(j.tensor).Spans(ctx, r.Labels); err != nil {
				return err
			}
		}
		covered, held := 0, 0
		for _, i := range nodes {
			if volumes[i] > 0 {
				covered++
			}
			if inner[i] > 0 {
				held++
			}
		}
		s.Remainder = held == 0 || (2*held < covered && lower(sparse.Sum(components.Pick(inner, nodes))/order, s.Cut))
	}
	return nil
}

// remainderNote names the remainders, and is empty if there are none.
func (r *Result) remainderNote() []string {
	count, nodes, largest := 0, 0, -1
	for k, s := range r.Scores {
		if !s.Remainder {
			continue
		}
		count, nodes = count+1, nodes+len(r.Clusters[k])
		if largest < 0 || len(r.Clusters[k]) > len(r.Clusters[largest]) {
			largest = k
		}
	}
	const meaning = "A remainder is not a group, but what the cuts left over: most of its nodes, or all, are in no instance that lies inside it."
	switch count {
	case 0:
		return nil
	case 1:
		return []string{fmt.Sprintf("Cluster %d, with %s, is a remainder. %s", largest+1, words.Count(nodes, "node"), meaning)}
	}
	return []string{fmt.Sprintf("There are %s, with %s in all, and the largest is cluster %d, with %s. %s",
		words.Count(count, "remainder"), words.Count(nodes, "node"), largest+1, words.Int(len(r.Clusters[largest])), meaning)}
}
