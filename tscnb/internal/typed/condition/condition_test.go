package condition

import (
	"cmp"
	"encoding/json"
	"errors"
	"os"
	"slices"
	"strings"
	"testing"

	"github.com/tensornotebooks/tensor-notebooks/tscnb/internal/typed/times"
)

func rowsOf(table map[string][]string, text string) ([]int, error) {
	all, err := Parse("Where", text)
	column := func(c *Comparison) []string { return table[strings.ToLower(c.Name)] }
	for k := range all {
		if err = cmp.Or(err, all[k].Bind(column(&all[k]), times.Options{})); column(&all[k]) == nil {
			return nil, errors.New("no such column")
		}
	}
	rows := []int{}
	for i := 0; i < len(table["name"]) && err == nil; i++ {
		var keep bool
		if keep, err = all.Keeps(func(c *Comparison) string { return column(c)[i] }, times.Options{}); keep {
			rows = append(rows, i)
		}
	}
	return rows, err
}

// The filter of a table in a notebook is tested on the same file. Null stands for a refusal.
func cases(t testing.TB) (all struct {
	Table map[string][]string
	Rows  map[string][]int
}) {
	data, err := os.ReadFile("testdata/cases.json")
	if err = cmp.Or(err, json.Unmarshal(data, &all)); err != nil {
		t.Fatal(err)
	}
	return all
}

func TestConditions(t *testing.T) {
	all := cases(t)
	for text, want := range all.Rows {
		if got, err := rowsOf(all.Table, text); (err != nil) != (want == nil) || err == nil && !slices.Equal(got, want) {
			t.Errorf("%s: got %v, %v; want %v", text, got, err, want)
		}
	}
}

func FuzzCondition(f *testing.F) {
	all := cases(f)
	for text := range all.Rows {
		f.Add(text)
	}
	f.Fuzz(func(t *testing.T, text string) {
		once, err := rowsOf(all.Table, text)
		if err != nil || strings.TrimSpace(text) == "" || strings.Count(text, "'")%2 == 1 {
			return
		}
		if twice, err := rowsOf(all.Table, strings.TrimSpace(text)+" or "+text); err == nil && !slices.Equal(once, twice) {
			t.Errorf("%q keeps %v, but %v when it is said twice", text, once, twice)
		}
	})
}
