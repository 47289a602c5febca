package compose

import (
	"math"
	"slices"

	"github.com/tensornotebooks/tensor-notebooks/tscnb/internal/draw/scene"
	"github.com/tensornotebooks/tensor-notebooks/tscnb/internal/facts"
	"github.com/tensornotebooks/tensor-notebooks/tscnb/internal/numeric/components"
	"github.com/tensornotebooks/tensor-notebooks/tscnb/tsc"
)

// ClusterKeys returns the name and look of each of r.Clusters. Those beyond the largest 48 are grey.
func ClusterKeys(r *tsc.Result) []scene.Key {
	largest := largestClusters(r)
	return clusterKeys(r, largest, paletteSlots(r, largest))
}

func clusterKeys(r *tsc.Result, largest, slots []int) []scene.Key {
	keys := slices.Repeat([]scene.Key{{Color: scene.Grey}}, len(r.Clusters))
	for k, c := range largest {
		keys[c] = scene.Category(slots[k])
	}
	for c := range keys {
		if len(r.Options.Around) > 0 {
			keys[c] = localKeys()[min(c, 1)]
		}
		keys[c].Name = facts.ClusterName(r, c)
	}
	return keys
}

func localKeys() []scene.Key {
	return []scene.Key{{Name: facts.LocalNames[0], Color: scene.Blue}, {Name: facts.LocalNames[1], Color: scene.Grey}}
}

// largestClusters lists, in their own order, those that are told apart.
func largestClusters(r *tsc.Result) []int {
	sizes := make([]int, len(r.Clusters))
	for c, members := range r.Clusters {
		sizes[c] = len(members)
	}
	return slices.Sorted(slices.Values(descending(sizes)[:min(len(sizes), mostGroups)]))
}

// paletteSlots gives each of the clusters a place in the palette. A few take the
// colours in order. Among many, some colours must be alike, so each cluster takes
// the one that differs most from those of the clusters that it is tied to.
func paletteSlots(r *tsc.Result, clusters []int) []int {
	free := components.All(len(clusters))
	if len(clusters) <= scene.PlainCategories {
		return free
	}
	ties, sizes := tiesAmong(r, clusters), make([]int, len(clusters))
	for k, c := range clusters {
		sizes[k] = len(r.Clusters[c])
	}
	slots, order := make([]int, len(clusters)), descending(sizes)
	for done, k := range order {
		// The largest get the plain colours, which suit colour-blind readers.
		choices := free
		if done < scene.PlainCategories {
			choices = free[:scene.PlainCategories-done]
		}
		harmony := make([]float64, len(choices))
		for at, slot := range choices {
			for _, other := range order[:done] {
				harmony[at] -= ties[k][other] * likeness(slot, slots[other])
			}
		}
		best := descending(harmony)[0]
		slots[k] = free[best]
		free = slices.Delete(free, best, best+1)
	}
	return slots
}

// tiesAmong counts the edges between each two of the clusters, plus one, so that all are kept a little apart.
func tiesAmong(r *tsc.Result, clusters []int) [][]float64 {
	ties, index := make([][]float64, len(clusters)), slices.Repeat([]int{-1}, len(r.Clusters))
	for k, c := range clusters {
		ties[k], index[c] = slices.Repeat([]float64{1}, len(clusters)), k
	}
	for i, from := range r.Labels {
		for _, j := range r.Graph.Out(i) {
			if to := r.Labels[j]; from >= 0 && to >= 0 && index[from] >= 0 && index[to] >= 0 {
				ties[index[from]][index[to]]++
				ties[index[to]][index[from]]++
			}
		}
	}
	return ties
}

// likeness is near 1 for two of the palette's colours that could be confused, and falls quickly to 0.
func likeness(a, b int) float64 {
	p, q := scene.RGB(scene.Category(a).Color), scene.RGB(scene.Category(b).Color)
	red, green, blue := float64(p.R)-float64(q.R), float64(p.G)-float64(q.G), float64(p.B)-float64(q.B)
	// The eye is keenest on green.
	return math.Exp(-(3*red*red + 4*green*green + 2*blue*blue) / 20_000)
}
