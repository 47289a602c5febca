package tscnb

import (
	"cmp"
	"errors"
	"fmt"
	"maps"
	"math"
	"slices"
	"strings"

	"gonum.org/v1/gonum/stat/combin"

	"github.com/tensornotebooks/tensor-notebooks/tscnb/internal/words"
	"github.com/tensornotebooks/tensor-notebooks/tscnb/tsc"
)

// CrossTable counts each cluster's nodes by the values of an attribute, and
// names the values that stand out: those more common there than chance explains.
//
// The test is Fisher's exact test, one-sided, with Bonferroni's correction, so at most one table
// of noise in twenty names any value. A very small cluster may be pure and not pass. In a very
// large one a slight excess passes, so read the ratio to the value's share of the whole graph too.
func (r *Result) CrossTable(attribute string) (Table, error) {
	if err := r.check(); err != nil {
		return Table{}, err
	}
	agreement, err := r.Agreement(attribute)
	if err != nil {
		return Table{}, err
	}
	values, _ := r.Graph.Attr(attribute) // Agreement found it
	return r.withRemainders(r.cross(values).table("Clusters against "+attribute, agreement)), nil
}

// CrossTableWith is [Result.CrossTable] against the clusters of another result.
// It matches nodes by name, so the two may be of different graphs.
func (r *Result) CrossTableWith(other *Result) (Table, error) {
	if err := cmp.Or(r.check(), other.check()); err != nil {
		return Table{}, err
	}
	agreement := Agree(r, other)
	if agreement.Nodes == 0 {
		return Table{}, errors.New("no node is in a cluster of both results: check that their graphs name the nodes alike")
	}
	values := make([]string, len(r.Labels))
	for i := range values {
		if k, found := other.Graph.Lookup(r.Graph.Name(i)); found && other.Labels[k] >= 0 {
			values[i] = other.clusterName(other.Labels[k])
		}
	}
	title := fmt.Sprintf("Clusters of %s (rows) against those of %s (columns)", r.Options.Method.Label(), other.Options.Method.Label())
	return r.withRemainders(r.cross(values).table(title, agreement)), nil
}

// withRemainders notes which of a table's clusters are remainders.
func (r *Result) withRemainders(t Table) Table {
	var numbers []string
	for label := range r.Clusters {
		if r.isRemainder(label) {
			numbers = append(numbers, fmt.Sprint(label+1))
		}
	}
	if len(numbers) > 0 {
		t.Notes = append(t.Notes, "Rows that are remainders of the cuts, and not groups: "+some(numbers)+".")
	}
	return t
}

const (
	mostValues   = 100  // that get a column each
	mostStanding = 3    // that are named for one cluster
	falseAlarms  = 0.05 // the chance that anything in a table of noise stands out
)

// A crossing counts nodes by row and value. The empty value is a missing one.
type crossing struct {
	rows   []map[string]int // the clusters, and then the unassigned
	sizes  []int            // by row, with the nodes that have no value
	totals map[string]int   // by value, less the missing one
	valued int              // nodes in all
}

func (r *Result) cross(values []string) crossing {
	last := len(r.Clusters)
	c := crossing{rows: make([]map[string]int, last+1), sizes: make([]int, last+1), totals: map[string]int{}}
	for row := range c.rows {
		c.rows[row] = map[string]int{}
	}
	for i, row := range r.Labels {
		if row < 0 {
			row = last
		}
		c.rows[row][values[i]]++
		if c.sizes[row]++; values[i] != "" {
			c.totals[values[i]]++
			c.valued++
		}
	}
	return c
}

func (c crossing) table(title string, a tsc.Agreement) Table {
	t := Table{Title: title, Columns: []string{"cluster", "nodes", "stands out"}}
	t.Notes = []string{
		"A value stands out if it is more common in the cluster than chance explains: by Fisher's exact test, at 5% for the whole table. " +
			"It comes with its share of the cluster's nodes that have a value, and how many times its overall share that is.",
		fmt.Sprintf("On the %s that both place, ARI is %s and AMI is %s.", words.Count(a.Nodes, "node"), words.Digits(a.ARI, 3), words.Digits(a.AMI, 3)),
	}
	values := c.commonValues()
	for _, value := range values {
		if slices.Contains([]string{"cluster", "nodes", "stands out", "(others)", "(none)"}, value) {
			value = "value " + value
		}
		t.Columns = append(t.Columns, value)
	}
	rare, missing := len(c.totals)-len(values), slices.ContainsFunc(c.rows, func(row map[string]int) bool { return row[""] > 0 })
	if rare > 0 {
		t.Columns = append(t.Columns, "(others)")
		t.Notes = append(t.Notes, fmt.Sprintf("The column (others) adds up the %s with fewest nodes. They are still tested one by one.", words.Count(rare, "value")))
	}
	if missing {
		t.Columns = append(t.Columns, "(none)")
	}
	for k, counts := range c.rows {
		row, rest := []any{k + 1, c.sizes[k], c.standingOut(k)}, c.sizes[k]-counts[""]
		if k == len(c.rows)-1 {
			if c.sizes[k] == 0 {
				break
			}
			row[0], t.Notes = nil, append(t.Notes, "The row with no cluster holds the unassigned nodes.")
		}
		for _, value := range values {
			row, rest = append(row, counts[value]), rest-counts[value]
		}
		if rare > 0 {
			row = append(row, rest)
		}
		if missing {
			row = append(row, counts[""])
		}
		t.Rows = append(t.Rows, row)
	}
	return t
}

// commonValues returns the values that get a column, the commonest first.
func (c crossing) commonValues() []string {
	values := slices.SortedFunc(maps.Keys(c.totals), func(a, b string) int {
		return cmp.Or(cmp.Compare(c.totals[b], c.totals[a]), cmp.Compare(len(a), len(b)), cmp.Compare(a, b))
	})
	return values[:min(len(values), mostValues)]
}

// standingOut names a row's values that pass the test, the least likely first.
func (c crossing) standingOut(row int) string {
	counts, size := c.rows[row], c.sizes[row]-c.rows[row][""]
	tested := len(c.rows)
	if c.sizes[tested-1] == 0 {
		tested--
	}
	limit := math.Log(falseAlarms / float64(tested*len(c.totals))) // Bonferroni's correction
	chances := map[string]float64{}
	for value, count := range counts {
		if value == "" || count*c.valued <= size*c.totals[value] {
			continue
		}
		if chance := logTail(count, size, c.totals[value], c.valued); chance < limit {
			chances[value] = chance
		}
	}
	values := slices.SortedFunc(maps.Keys(chances), func(a, b string) int { return cmp.Or(cmp.Compare(chances[a], chances[b]), cmp.Compare(a, b)) })
	var named []string
	for _, value := range values[:min(len(values), mostStanding)] {
		share := float64(counts[value]) / float64(size)
		lift := share * float64(c.valued) / float64(c.totals[value])
		named = append(named, fmt.Sprintf("%s (%s, %s×)", value, words.Share(share), words.Digits(lift, 2)))
	}
	if rest := len(values) - len(named); rest > 0 {
		named = append(named, fmt.Sprintf("and %d more", rest))
	}
	return strings.Join(named, ", ")
}

// logTail returns the logarithm of the chance that a draw of so many nodes from
// all holds at least count of the marked ones. count must be above its mean.
func logTail(count, drawn, marked, all int) float64 {
	choose := func(n, k int) float64 { return combin.LogGeneralizedBinomial(float64(n), float64(k)) }
	sum, term := 1.0, 1.0
	for k := count; k < min(drawn, marked) && term > 1e-16; k++ {
		term *= float64(marked-k) * float64(drawn-k) / (float64(k+1) * float64(all-marked-drawn+k+1))
		sum += term
	}
	return choose(marked, count) + choose(all-marked, drawn-count) - choose(all, drawn) + math.Log(sum)
}
