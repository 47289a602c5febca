package tsc_test

import (
	"encoding/json"
	"reflect"
	"slices"
	"strings"
	"testing"

	"github.com/tensornotebooks/tensor-notebooks/tscnb/internal/testkit"
	"github.com/tensornotebooks/tensor-notebooks/tscnb/motif"
	"github.com/tensornotebooks/tensor-notebooks/tscnb/tsc"
)

// outcome is all of a result that an option could change.
func outcome(t *testing.T, r *tsc.Result) string {
	t.Helper()
	text, err := json.Marshal([]any{r.Labels, r.Confidence, r.Splits, r.Solves})
	testkit.Check(t, err)
	return string(text)
}

func TestEveryMethodAgainstEveryOption(t *testing.T) {
	if testing.Short() {
		t.Skip("it takes seconds")
	}
	// Noise, so that seeds matter; a source, so that walks jump; a small component and a node in no cycle.
	walks := []string{"p q r p", "source 0", "source 7", "1 lone 2"}
	noise := testkit.Random(t, testkit.Rng(4), 150, 0.06)
	for i := range noise.NumNodes() {
		for _, j := range noise.Out(i) {
			walks = append(walks, noise.Name(i)+" "+noise.Name(int(j)))
		}
	}
	g := testkit.Walks(t, strings.Join(walks, ","))
	changed := tsc.Options{
		MaxConductance: 0.01, Objective: tsc.Expansion, MinSize: 70, Balance: 0.5, Refine: true, KMeans: true, Around: []string{"0"},
		MinShare: 1e-6, Attach: true, WholeGraph: true, Alpha: 0.4, Gamma: 2, Dangling: map[string]float64{"3": 1},
		Teleport: map[string]float64{"5": 1}, LargestMagnitude: true, Tolerance: 0.1, MaxIterations: 1, Seed: 9,
	}
	always := strings.Fields("Method K Motif Weights Filter Within InOrder MemoryLimit TimeLimit")
	for _, method := range tsc.Methods() {
		base := tsc.Options{Method: method, K: 3}
		plain := cluster(t, g, base)
		if says(plain, "does not use") || method.Summary() == "" {
			t.Errorf("%s, which is %q: %q", method, method.Summary(), plain.Notes)
		}
		for field, value := range reflect.ValueOf(changed).Fields() {
			if value.IsZero() != slices.Contains(always, field.Name) {
				t.Fatalf("give the option %s a value in this test", field.Name)
			} else if value.IsZero() {
				continue
			}
			opts := base
			reflect.ValueOf(&opts).Elem().FieldByIndex(field.Index).Set(value)
			r, err := tsc.Cluster(t.Context(), g, opts)
			if err != nil {
				testkit.Refused(t, err, "conflicting options", field.Name)
				continue
			}
			reads, same := opts.Reads(field.Name), outcome(t, r) == outcome(t, plain)
			if says(r, "does not use "+field.Name) == reads || !reads && !same {
				t.Errorf("%s with %s: read %v, the same outcome %v, %q", method, field.Name, reads, same, r.Notes)
			}
			if opts.WholeGraph = true; reads && same && field.Name == "Alpha" { // a walk along edges jumps only if it must
				base.WholeGraph = true
				same = outcome(t, cluster(t, g, opts)) == outcome(t, cluster(t, g, base))
				base.WholeGraph = false
			}
			// An option may alter only a contender or a start that loses, and both rules may pick one eigenvalue.
			if reads && same && method != tsc.Best && method != tsc.Roles && field.Name != "LargestMagnitude" {
				t.Errorf("%s claims to read %s, which changed nothing", method, field.Name)
			}
		}
	}
}

func TestUnusedWeightsGetANote(t *testing.T) {
	weighted := testkit.Random(t, testkit.Rng(1), 20, 0.3)
	for _, method := range tsc.Methods() {
		opts := tsc.Options{Method: method}
		unused, none := cluster(t, weighted, opts), cluster(t, testkit.Walks(t, "a b c a d e a"), opts)
		opts.Weights = motif.Mean
		if note := "weights, which were not used"; !says(unused, note) || says(none, note) || says(cluster(t, weighted, opts), note) {
			t.Errorf("%s: %q", method, unused.Notes)
		}
	}
}
