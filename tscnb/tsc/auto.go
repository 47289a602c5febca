package tsc

import (
	"cmp"
	"context"
	"fmt"
	"math"
	"slices"

	"github.com/tensornotebooks/tensor-notebooks/tscnb/internal/words"
	"github.com/tensornotebooks/tensor-notebooks/tscnb/tsc/internal/community"
)

const (
	// fewestTies is the size below which chance often rebuilds even perfect groups.
	fewestTies = 30
	// leastAgreement is the ARI between seeds below which a result warns.
	leastAgreement = 0.75
)

// withK is the ladder of the runs that vote when K is given. Merging cannot mend what
// a run got wrong, so each makes two passes.
var withK = community.Ladder{Lowest: 0.125, Steps: 13, Passes: 2}

func (j *job) auto(ctx context.Context) (*draft, error) {
	a, err := j.onTiedNodes(ctx)
	if err != nil {
		return nil, err
	}
	c, views, err := a.choose(ctx)
	if err != nil {
		return nil, err
	}
	found := c.Partition
	switch {
	case c.Count > 1:
		a.explainGroups(c, views[0].Pieces())
	case views[0].Pairs() < fewestTies:
		a.notes.add("the network is too small to tell groups from chance, so modularity alone chose them.")
		if c.Sharpest.Count > 1 {
			found = c.Sharpest
		}
	default:
		a.explainNone(c, views[0].Pieces())
		if err := a.hintAtUnweighted(ctx); err != nil {
			return nil, err
		}
	}
	if a.K > 0 && a.K != found.Count {
		if found, err = community.Find(ctx, views, min(a.K, len(a.nodes)), withK, a.Seed); err != nil {
			return nil, err
		}
		if 2*a.K > len(a.nodes) && a.K <= len(a.nodes) {
			a.notes.add("some clusters are single nodes, because K is over half the number of nodes.")
		}
	}
	return a.finish(found), nil
}

// explainGroups says how the number of clusters came about, and which others the evidence supports.
func (a *tiedJob) explainGroups(c community.Choice, pieces int) {
	a.otherK = c.Others
	how := fmt.Sprintf("K = %s was chosen by evidence", words.Int(c.Count))
	if a.K > 0 {
		how = fmt.Sprintf("K = %s was given, and the evidence agrees", words.Int(a.K))
	}
	if a.K > 0 && a.K != c.Count {
		a.notes.add(fmt.Sprintf("K = %s was given, and the evidence would choose %s.", words.Int(a.K), words.Int(c.Count)))
		others := slices.DeleteFunc(slices.Clone(c.Others), func(k int) bool { return k == a.K })
		distance := func(k int) float64 { return math.Abs(math.Log(float64(k) / float64(a.K))) }
		slices.SortStableFunc(others, func(x, y int) int { return cmp.Compare(distance(x), distance(y)) })
		a.otherK = slices.Sorted(slices.Values(append(others[:min(2, len(others))], c.Count)))
	} else {
		a.notes.add(fmt.Sprintf("%s: a block model puts these groups about %s nats ahead of none.", how, words.Rough(c.Evidence)))
		if pieces > 1 {
			a.notes.add(fmt.Sprintf("the network is in %s, and no cluster spans two of them, however small they are.", words.Count(pieces, "separate piece")))
		}
		if c.Rest > 0 {
			a.notes.add(fmt.Sprintf("the largest cluster is not a group, but the rest of the network: the evidence supports no division of its %s.", words.Count(c.Rest, "node")))
		}
		if c.Agreement < leastAgreement {
			a.notes.add(fmt.Sprintf("Warning: seeds disagree, and their clusters match only by an ARI of %.2f. Either the groups are faint, "+
				"or the network can be divided well in many ways, as a lattice can. Another Seed will give other clusters.", c.Agreement))
		}
	}
	if len(a.otherK) > 0 {
		a.notes.add("the evidence also supports K = " + words.List(a.otherK, words.Int) + ". Give K to see the groups at another scale.")
	}
}

// explainNone says that the evidence supports no groups.
func (a *tiedJob) explainNone(c community.Choice, pieces int) {
	const noStructure = "no structure was found: the best groups are no better than a search finds in random networks with the same degrees"
	if a.K > 1 {
		a.notes.add(fmt.Sprintf("Warning: %s. There are %s only because K asks for them.", noStructure, words.Count(min(a.K, len(a.nodes)), "cluster")))
	} else if a.notes.add(noStructure + ", so all nodes are in one cluster."); pieces > 1 {
		a.notes.add(fmt.Sprintf("That cluster is in %s, as such random networks often are.", words.Count(pieces, "separate piece")))
	}
	if c.Modularity > 0.5 {
		a.notes.add(fmt.Sprintf("like a tree, the network can be divided well in many ways, with a modularity of up to %.2f, just because it has few edges.", c.Modularity))
	}
}

// hintAtUnweighted says if it is only the weights that hide the groups, as amounts that have nothing to do with them can.
func (a *tiedJob) hintAtUnweighted(ctx context.Context) error {
	if !a.weighted() {
		return nil
	}
	plain, err := community.NewGraph(ctx, a.edges.Map(func(int, float64) float64 { return 1 }))
	if err != nil {
		return err
	}
	c, err := plain.Choose(ctx, plain, a.Seed)
	if err == nil && c.Count > 1 {
		a.notes.add(fmt.Sprintf("Warning: the weights hide what the edges show. Without Weights, the evidence supports %s.", words.Count(c.Count, "group")))
	}
	return err
}
