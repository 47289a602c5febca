package events

import (
	"errors"
	"fmt"
	"slices"
	"strings"
	"time"

	"github.com/tensornotebooks/tensor-notebooks/tscnb/internal/words"
)

// Why a graph cannot be followed through time, or through some of it.
var (
	ErrNoTimes  = errors.New("the graph has no times: load it with Time (--time-column)")
	ErrNoEvents = errors.New("no event lies in that period")
)

// A Period is a day, a week, a month or a year, with the bounds that select it.
type Period struct{ Name, From, Before string }

// mostPeriods keeps a slip of the unit from starting hours of work.
const mostPeriods = 1000

// Periods lists those from the first event to the last, by the file's own clock. Weeks start on Monday.
func (l *Log) Periods(unit string) ([]Period, error) {
	if len(l.Times) == 0 {
		return nil, ErrNoTimes
	}
	day := func(micros int64) time.Time {
		year, month, day := l.Clock.At(micros).Date()
		return time.Date(year, month, day, 0, 0, 0, 0, time.UTC)
	}
	at, last := day(slices.Min(l.Times)), day(slices.Max(l.Times))
	months, days, layout := 0, 0, time.DateOnly
	switch strings.TrimSuffix(strings.ToLower(unit), "s") {
	case "day":
		days = 1
	case "week":
		at, days = at.AddDate(0, 0, -(int(at.Weekday())+6)%7), 7
	case "month":
		at, months, layout = at.AddDate(0, 0, 1-at.Day()), 1, "2006-01"
	case "year":
		at, months, layout = at.AddDate(0, 0, 1-at.YearDay()), 12, "2006"
	default:
		return nil, fmt.Errorf("there is no period %q: choose day, week, month or year", unit)
	}
	var periods []Period
	for !at.After(last) {
		if len(periods) == mostPeriods {
			return nil, fmt.Errorf("the events span more than %s: choose a longer period, or take a part with Between", words.Count(mostPeriods, unit))
		}
		next := at.AddDate(0, months, days)
		periods, at = append(periods, Period{at.Format(layout), at.Format(time.DateOnly), next.Format(time.DateOnly)}), next
	}
	return periods, nil
}
