// Package times reads a column of times, written as numbers or as dates. It
// decides once how the whole column is spelled, and knows nothing of tables.
package times

import (
	"fmt"
	"slices"
	"time"

	"github.com/tensornotebooks/tensor-notebooks/tscnb/internal/typed/numeral"
	"github.com/tensornotebooks/tensor-notebooks/tscnb/internal/words/cite"
)

// Options settle what a column's values leave open.
type Options struct {
	Format  string         // one of [Formats], or empty
	Decimal string         // "." or ",", or empty
	Zone    *time.Location // of the dates that name none; nil is UTC
	Name    string         // the column's, which may be the unit of small numbers
}

// A Column is a column of times that has been read.
type Column struct {
	Micros   []int64  // since 1970 in UTC, one for each value
	Clock    Clock    // the zone that they were written in
	Mixed    bool     // they were written in several zones, so the clock is UTC
	Spelling string   // completes "Times were read as …"
	Assumed  []string // sentences on what the values left open
	Counts   bool     // they are counted from some start, and are no dates
	// Parse reads any value in the column's spelling. It is not safe for concurrent use.
	Parse func(string) (Moment, error)
}

// An Error is a fault in the value at an index.
type Error struct {
	Index int
	Text  string
	Doubt bool // the value has two readings, and Options.Format settles it
}

// doubtAt is faultAt for a value with two readings.
func doubtAt(values []string, index int, format string, args ...any) *Error {
	fault := faultAt(values, index, format, args...)
	fault.Doubt = true
	return fault
}

func (e *Error) Error() string { return e.Text }

// faultAt quotes a value, and goes on with what is wrong with it.
func faultAt(values []string, index int, format string, args ...any) *Error {
	return &Error{Index: index, Text: "the time " + cite.Excerpt(values[index]) + " " + fmt.Sprintf(format, args...)}
}

// option is how messages name the setting that overrides detection.
const option = "TimeFormat (--time-format)"

// Formats lists the formats that [Read] can be asked for.
func Formats() []string {
	names := []string{yearFirst.name, dayFirst.name, monthFirst.name}
	for _, u := range units {
		names = append(names, u.name)
	}
	return names
}

// IsOrder reports whether a format is the order of a date, and not the unit of a number.
func IsOrder(format string) bool { return slices.Contains(Formats()[:3], format) }

// Read reads values, of which there must be some.
func Read(values []string, o Options) (Column, *Error) {
	if i := slices.IndexFunc(values, numeral.Missing); i >= 0 {
		return Column{}, faultAt(values, i, "is missing: fill it in, or leave such edges out with Where (--where)")
	}
	_, isUnit := findUnit(o.Format)
	if isUnit || (o.Format == "" && mostly(values, numeral.IsNumber) && !mostly(values, isDigitDate)) {
		return readNumbers(values, o)
	}
	return readDates(values, o)
}

// mostly tests values from all over a column, so that a slip in its first row
// is blamed on that row.
func mostly(values []string, test func(string) bool) bool {
	lead := 0
	for i := 0; i < len(values); i += 1 + len(values)/100 {
		if test(values[i]) {
			lead++
		} else {
			lead--
		}
	}
	return lead > 0 || (lead == 0 && test(values[0]))
}
