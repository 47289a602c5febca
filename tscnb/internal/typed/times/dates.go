package times

import (
	"slices"
	"time"

	"github.com/tensornotebooks/tensor-notebooks/tscnb/internal/words/cite"
)

// readDates reads a column in the one spelling that fits all of it. Spellings
// are never mixed: a sheet that holds both 2024-02-01 and 13/01/2024 has often
// had the day and the month of half its rows swapped.
func readDates(values []string, o Options) (Column, *Error) {
	var fits []Column
	var furthest Column
	for _, s := range spellingsFor(o.Format) {
		c := s.read(values, o.Zone)
		if len(c.Micros) == len(values) {
			fits = append(fits, c)
		} else if len(c.Micros) > len(furthest.Micros) {
			furthest = c
		}
	}
	switch {
	case len(fits) == 0:
		return Column{}, badDate(values, furthest, o.Format)
	case len(fits) > 1: // only dayFirst and monthFirst overlap
		first, second := fits[0].Parse, fits[1].Parse
		fits[0].Parse = func(value string) (Moment, error) {
			m, err := first(value)
			if other, fault := second(value); (err == nil) != (fault == nil) || !m.Equal(other.Time) {
				return m, doubtAt([]string{value}, 0, eitherOrder)
			}
			return m, err
		}
		for i, t := range fits[0].Micros {
			if t != fits[1].Micros[i] {
				return Column{}, doubtAt(values, i, eitherOrder)
			}
		}
	}
	return fits[0], nil
}

const eitherOrder = `may have the day or the month first, and no other time tells: set ` + option + ` to "dmy" or "mdy"`

// badDate blames the value at which the best spelling stopped.
func badDate(values []string, best Column, format string) *Error {
	const example = "write it like 2024-01-31 13:05:00 or 2024-01-31T13:05:00+01:00"
	switch i := len(best.Micros); {
	case i > 0:
		return faultAt(values, i, "does not fit the times before it, which are %s: write it like %s, or leave such edges out with Where (--where)", best.Spelling, cite.Excerpt(values[i-1]))
	case format != "":
		return faultAt(values, 0, "is no date in the order %q: change %s, or %s", format, option, example)
	}
	return faultAt(values, 0, "is not in a known spelling: check that Time (--time-column) is the right column, or %s", example)
}

// read stops before the first value that it cannot read.
func (s spelling) read(values []string, zone *time.Location) Column {
	c, p := Column{Spelling: s.title}, s.parser(zone)
	var offsets []Shift
	var zoneless, shortYear, ofDay, fine bool
	for _, value := range values {
		m, ok := p.parse(value)
		if !ok {
			return c
		}
		_, offset := m.Zone()
		c.Micros, offsets = append(c.Micros, m.UnixMicro()), append(offsets, Shift{m.UnixMicro(), offset})
		zoneless, shortYear, ofDay, fine = zoneless || !m.Zoned(), shortYear || !m.Dated(), m.OfDay(), fine || m.Nanosecond()%1000 != 0
	}
	assume := func(holds bool, note string) {
		if holds {
			c.Assumed = append(c.Assumed, note)
		}
	}
	assume(ofDay, "They have no dates, so all were taken to be on one day.")
	assume(zoneless && !ofDay, "Times with no zone were taken as "+p.zone.String()+".")
	assume(shortYear && !ofDay, "Years of two digits were taken as 1969 to 2068.")
	assume(fine, "Times are kept to the microsecond.")
	c.Clock, c.Mixed = newClock(offsets)
	c.Parse = func(value string) (Moment, error) {
		m, ok := p.parse(value)
		if !ok {
			return m, faultAt([]string{value}, 0, "does not fit the others, which are %s: mend it", s.title)
		}
		return m, nil
	}
	return c
}

// IsDate reports whether a value names a day in any spelling that [Read] detects.
// It tries every layout, so use it on a few values only.
func IsDate(value string) bool {
	return slices.ContainsFunc(spellingsFor(""), func(s spelling) bool {
		m, ok := s.parser(nil).parse(value)
		return ok && m.hasDay()
	})
}
