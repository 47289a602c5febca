package times

import (
	"cmp"
	"slices"
	"strings"
	"time"
	"unicode"
)

// A spelling is a family of layouts of package time that may share a column.
type spelling struct {
	name, title string
	dates       []string // each may be followed by a clock and a zone
	whole       []string
}

var (
	yearFirst = spelling{
		name: "ymd", title: "dates with the year first",
		dates: []string{"2006-1-2", "20060102", "2006/1/2", "2006.1.2"},
		whole: digitDates[1:],
	}
	dayFirst = spelling{
		name: "dmy", title: "dates with the day first",
		dates: []string{"2/1/2006", "2.1.2006", "2-1-2006", "2. 1. 2006", "2/1/06", "2.1.06", "2-1-06"},
	}
	monthFirst = spelling{
		name: "mdy", title: "dates with the month first",
		dates: []string{"1/2/2006", "1.2.2006", "1-2-2006", "1. 2. 2006", "1/2/06", "1.2.06", "1-2-06"},
	}
	monthNamed = spelling{
		title: "dates with the month's name",
		dates: []string{
			"2 Jan 2006", "2 January 2006", "Jan 2 2006", "January 2 2006", "2. Jan 2006", "2. January 2006",
			"2-Jan-2006", "2/Jan/2006", "2Jan2006", "2006-Jan-2", "2 Jan 06", "2-Jan-06",
		},
		whole: []string{"Jan 2 15:04:05 2006", "Jan 2 15:04:05 Z0700 2006", "2/Jan/2006:15:04:05 Z0700"},
	}

	monthsAlone = spelling{title: "months", whole: []string{"2006-01", "2006/01", "01/2006", "2006M01", "Jan 2006", "January 2006"}}
	timesOfDay  = spelling{title: "times of day", whole: []string{"15:04:05", "15:04", "3:04:05 PM", "3:04 PM"}}
	digitDates  = []string{"20060102", "200601021504", "20060102150405"}

	// Package time reads a fraction after the seconds unasked.
	clocks = []string{
		" 15:04:05", "T15:04:05", " 15:04", "T15:04", "T150405", "T1504", " 150405",
		" 3:04:05 PM", " 3:04 PM", " 3:04:05PM", " 3:04PM", " 3 PM",
	}
	zones = []string{"", "Z07:00", "Z0700", "Z07", " Z07:00", " Z0700"}
)

// spellingsFor lists the spellings that a format allows.
func spellingsFor(format string) []spelling {
	switch format {
	case yearFirst.name:
		// Unasked, these would put most dates with a short year in doubt.
		s := yearFirst
		s.dates = slices.Concat(s.dates, []string{"06-1-2", "06/1/2", "06.1.2", "060102"})
		return []spelling{s}
	case dayFirst.name:
		return []spelling{yearFirst, monthNamed, dayFirst, monthsAlone, timesOfDay}
	case monthFirst.name:
		return []spelling{yearFirst, monthNamed, monthFirst, monthsAlone, timesOfDay}
	}
	return []spelling{yearFirst, monthNamed, dayFirst, monthFirst, monthsAlone, timesOfDay}
}

// isDigitDate reports whether a number such as 20240131 is a date of our era.
func isDigitDate(value string) bool {
	return slices.ContainsFunc(digitDates, func(layout string) bool {
		t, err := time.Parse(layout, value)
		return err == nil && t.Year() >= 1900 && t.Year() < 2100
	})
}

// A parser keeps the layout that last fitted first, so most values take one try.
type parser struct {
	layouts []string
	zone    *time.Location
}

func (s spelling) parser(zone *time.Location) parser {
	layouts := slices.Concat(s.dates, s.whole)
	for _, date := range s.dates {
		for _, clock := range clocks {
			for _, zone := range zones {
				layouts = append(layouts, date+clock+zone)
			}
		}
	}
	return parser{layouts, cmp.Or(zone, time.UTC)}
}

func (p parser) parse(value string) (Moment, bool) {
	if m, ok := p.try(p.layouts[0], value); ok || !strings.ContainsAny(value, "0123456789") {
		return m, ok
	}
	value = tidy(value)
	for i, layout := range p.layouts {
		if m, ok := p.try(layout, value); ok {
			copy(p.layouts[1:], p.layouts[:i])
			p.layouts[0] = layout
			return m, true
		}
	}
	return Moment{}, false
}

func (p parser) try(layout, value string) (Moment, bool) {
	t, err := time.ParseInLocation(layout, value, p.zone)
	m := Moment{t, layout}
	if err == nil && m.OfDay() {
		m.Time = wall(t).AddDate(1970, 0, 0)
	}
	return m, err == nil
}

// synonyms holds the zones of RFC 2822 and of central Europe as offsets, since
// package time would take a zone that it does not know for UTC.
var synonyms = map[string]string{
	"UT": "+0000", "UTC": "+0000", "GMT": "+0000", "CET": "+0100", "CEST": "+0200",
	"EST": "-0500", "EDT": "-0400", "CST": "-0600", "CDT": "-0500",
	"MST": "-0700", "MDT": "-0600", "PST": "-0800", "PDT": "-0700",
	"SEPT": "SEP",
}

var weekdays = strings.Fields("MON TUE WED THU FRI SAT SUN MONDAY TUESDAY WEDNESDAY THURSDAY FRIDAY SATURDAY SUNDAY")

// tidy removes what would multiply the layouts: letter case, odd blanks, commas,
// the dots of "Jan." and "p.m.", the weekday, and a zone's name after its offset.
func tidy(value string) string {
	var words []string
	afterOffset := false
	for word := range strings.FieldsSeq(strings.ToUpper(value)) {
		if unicode.IsLetter(rune(word[0])) {
			word = strings.ReplaceAll(word, ".", "")
		}
		word = strings.TrimSuffix(word, ",")
		if word == "" || slices.Contains(weekdays, word) || (afterOffset && !strings.ContainsAny(word, "0123456789")) {
			continue
		}
		afterOffset = word[0] == '+' || word[0] == '-'
		if synonym, known := synonyms[word]; known {
			word = synonym
		}
		words = append(words, word)
	}
	return strings.Join(words, " ")
}
