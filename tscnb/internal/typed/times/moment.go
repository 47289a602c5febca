package times

import (
	"cmp"
	"fmt"
	"slices"
	"sort"
	"strings"
	"time"

	"github.com/tensornotebooks/tensor-notebooks/tscnb/internal/words/cite"
)

// A Moment is a time, with the layout that it was written in.
type Moment struct {
	time.Time
	layout string
}

// Zoned reports whether the time named its zone.
func (m Moment) Zoned() bool { return strings.Contains(m.layout, "Z07") }

// Dated reports whether the time has a year of four digits.
func (m Moment) Dated() bool { return strings.Contains(m.layout, "2006") }

// OfDay reports whether the time is a time of day, with no date.
func (m Moment) OfDay() bool { return !strings.Contains(m.layout, "06") }

func (m Moment) hasClock() bool {
	return strings.Contains(m.layout, "04") || strings.Contains(m.layout, "PM")
}

func (m Moment) hasDay() bool { return strings.Contains(strings.Replace(m.layout, "2006", "", 1), "2") }

// ISO writes the time in ISO 8601, with the parts that it had and no others.
func (m Moment) ISO() string {
	switch {
	case m.OfDay():
		return m.Format("15:04:05.999999999")
	case m.Zoned():
		return m.Format(time.RFC3339Nano)
	case m.hasClock():
		return m.Format("2006-01-02T15:04:05.999999999")
	case m.hasDay():
		return m.Format(time.DateOnly)
	}
	return m.Format("2006-01")
}

// Bound reads a time as a user gives it in a condition: with the year first, or as a time of day.
func Bound(text string) (Moment, bool) {
	for _, s := range []spelling{yearFirst, monthsAlone, timesOfDay, {whole: []string{"2006"}}} {
		if m, ok := s.parser(nil).parse(text); ok {
			return m, true
		}
	}
	return Moment{}, false
}

// Compare orders a time against m, which is a bound. If that names no zone, it is
// compared with the clock in t's own. A year, a month or a day stands for its start.
func (m Moment) Compare(t time.Time) int {
	if !m.Zoned() {
		t = wall(t)
	}
	if m.OfDay() {
		t = time.Unix(int64(3600*t.Hour()+60*t.Minute()+t.Second()), int64(t.Nanosecond()))
	}
	return t.Compare(m.Time)
}

// Holds reports whether t is the time m, or lies in the year, month or day that m is.
func (m Moment) Holds(t time.Time) bool {
	if m.hasClock() {
		return m.Compare(t) == 0
	}
	return t.Format(m.layout) == m.Format(m.layout)
}

// wall returns the time in UTC whose clock shows what t's does.
func wall(t time.Time) time.Time {
	_, offset := t.Zone()
	return t.UTC().Add(time.Duration(offset) * time.Second)
}

// A Clock is the zone that a column was written in, as the times at which its
// offset changes. It is empty for UTC, and for a column that mixes zones.
type Clock []Shift

// A Shift holds from a time on.
type Shift struct {
	From   int64 `json:"from"`   // in microseconds since 1970
	Offset int   `json:"offset"` // in seconds east of UTC
}

// newClock takes the time and the offset of each value, in any order.
func newClock(all []Shift) (c Clock, mixed bool) {
	low, high := all[0].Offset, all[0].Offset
	for _, s := range all {
		low, high = min(low, s.Offset), max(high, s.Offset)
	}
	if low == 0 && high == 0 || high-low > 3600 { // summer time explains an hour
		return nil, low != high
	}
	slices.SortFunc(all, func(a, b Shift) int { return cmp.Or(cmp.Compare(a.From, b.From), a.Offset-b.Offset) })
	return slices.Clone(slices.CompactFunc(all, func(a, b Shift) bool { return a.Offset == b.Offset })), false
}

// At returns a time in the clock's zone.
func (c Clock) At(micros int64) time.Time {
	t := time.UnixMicro(micros).UTC()
	if len(c) == 0 {
		return t
	}
	next := sort.Search(len(c), func(k int) bool { return c[k].From > micros })
	return t.In(time.FixedZone("", c[max(0, next-1)].Offset))
}

// Format writes a time in ISO 8601, as [Read] reads it back.
func (c Clock) Format(micros int64) string { return c.At(micros).Format(time.RFC3339Nano) }

// Zone finds a zone by a name such as "America/New_York", or by an offset such as "+01:00".
func Zone(name string) (*time.Location, error) {
	for _, layout := range []string{"Z07:00", "Z0700", "Z07"} {
		if t, err := time.Parse(layout, strings.TrimPrefix(strings.TrimPrefix(name, "UTC"), "GMT")); err == nil {
			_, offset := t.Zone()
			return time.FixedZone(name, offset), nil
		}
	}
	zone, err := time.LoadLocation(name)
	if err != nil || name == "Local" { // which would differ between machines
		return nil, fmt.Errorf("the time zone %s is unknown: write one such as Europe/Paris or +01:00", cite.Excerpt(name))
	}
	return zone, nil
}
