package tsc

import (
	"fmt"
	"math"
	"slices"
)

// An Agreement says how alike two groupings are, on the nodes that both place.
// Each score is 1 for the same groups.
type Agreement struct {
	ARI   float64 `json:"ari"`   // adjusted Rand index; about 0 by chance
	NMI   float64 `json:"nmi"`   // mutual information over the mean of the two entropies
	Nodes int     `json:"nodes"` // compared; with none, the scores are 0
}

// Agreement compares the clusters with the values of a node attribute. It
// passes over unassigned nodes, and those with no value.
func (r *Result) Agreement(attribute string) (Agreement, error) {
	values, err := r.Graph.Attr(attribute)
	if err != nil {
		return Agreement{}, err
	}
	number, other := map[string]int{"": -1}, make([]int, len(values))
	for i, value := range values {
		if _, seen := number[value]; !seen {
			number[value] = len(number)
		}
		other[i] = number[value]
	}
	a := agreement(r.Labels, other)
	if a.Nodes == 0 {
		return a, fmt.Errorf("no clustered node has a value of %q: choose another attribute", attribute)
	}
	return a, nil
}

// Agree compares two results, matching their nodes by name.
func Agree(a, b *Result) Agreement {
	other := slices.Repeat([]int{-1}, len(a.Labels))
	for i := range other {
		if k, found := b.Graph.Lookup(a.Graph.Name(i)); found {
			other[i] = b.Labels[k]
		}
	}
	return agreement(a.Labels, other)
}

func agreement(a, b []int) Agreement {
	var rows, columns, cells []int
	for i := range a {
		if a[i] >= 0 && b[i] >= 0 {
			rows, columns, cells = append(rows, a[i]), append(columns, b[i]), append(cells, a[i]<<32|b[i])
		}
	}
	if len(cells) == 0 {
		return Agreement{}
	}
	result, n := Agreement{ARI: 1, NMI: 1, Nodes: len(cells)}, float64(len(cells))
	pairsA, entropyA := tally(rows)
	pairsB, entropyB := tally(columns)
	pairsBoth, entropyBoth := tally(cells)
	if pairsA != pairsBoth || pairsB != pairsBoth {
		chance := pairsA * pairsB / (n * (n - 1) / 2)
		result.ARI = (pairsBoth - chance) / ((pairsA+pairsB)/2 - chance)
		result.NMI = max(0, 2*(entropyA+entropyB-entropyBoth)/(entropyA+entropyB))
	}
	return result
}

// tally returns the number of pairs with equal labels, and the labels' entropy.
func tally(labels []int) (pairs, entropy float64) {
	slices.Sort(labels)
	for lo := 0; lo < len(labels); {
		hi, _ := slices.BinarySearch(labels, labels[lo]+1)
		count := float64(hi - lo)
		share := count / float64(len(labels))
		pairs, entropy, lo = pairs+count*(count-1)/2, entropy-share*math.Log(share), hi
	}
	return pairs, entropy
}
