// Package history holds, as fields, what a graph's notes say of how it was made.
package history

import "slices"

// A Record is a graph's history. Its keys are a saved format.
type Record struct {
	// Passing lists the notes that are not true of a part of the graph, such as a reader's counts.
	Passing []string `json:"passing,omitempty"`
	// Steps says how the data were prepared, in sentences for a methods section.
	Steps []string `json:"steps,omitempty"`
	// Hyperedges is true if the graph stands for a file's hyperedges.
	Hyperedges bool `json:"hyperedges,omitempty"`
	// Tidied says what was left out of hyperedges, for the notes of a result.
	Tidied string `json:"tidied,omitempty"`
}

// A Handle lets a graph carry a Record without exporting it.
type Handle struct{ record Record } //nolint:unused // Of reaches it through an interface

func (h *Handle) history() *Record { return &h.record } //nolint:unused // likewise

// A Graph is a pointer to a type that embeds a Handle.
type Graph[G any] interface {
	*G
	history() *Record
	Notes() []string
	WithNotes(...string) *G
}

// Of returns a graph's record.
func Of[G any, P Graph[G]](g P) Record { return *g.history() }

// With returns a copy of g with another record.
func With[G any, P Graph[G]](g P, r Record) P {
	c := P(new(*g))
	*c.history() = r
	return c
}

// Remark returns a copy of g with further notes, which a part of it will not keep.
func Remark[G any, P Graph[G]](g P, notes ...string) P {
	c := P(g.WithNotes(slices.Concat(g.Notes(), notes)...))
	c.history().Passing = slices.Concat(g.history().Passing, notes)
	return c
}

// Step returns a copy of g whose record has further steps.
func Step[G any, P Graph[G]](g P, steps ...string) P {
	r := Of(g)
	r.Steps = slices.Concat(r.Steps, steps)
	return With(g, r)
}
