package times

import (
	"math"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/tensornotebooks/tensor-notebooks/tscnb/internal/typed/numeral"
	"github.com/tensornotebooks/tensor-notebooks/tscnb/internal/words/cite"
)

// A unit says what a number counts.
type unit struct {
	name, title string
	micros      float64 // in one unit
	zero        int64   // the time that 0 stands for
	// months, for a unit of the calendar, returns the months from 1970 to a number.
	months func(float64) float64
}

const (
	day  = 86400e6
	year = 365.2425 * day
)

func isYear(x float64) bool { return x >= 1500 && x < 2100 && x == math.Floor(x) }

// isYearAndMonth reports whether a number is like 202101.
func isYearAndMonth(x float64) bool {
	month := math.Mod(x, 100)
	return isYear(math.Floor(x/100)) && month >= 1 && month <= 12 && month == math.Floor(month)
}

var units = []unit{
	{"s", "Unix seconds", 1e6, 0, nil},
	{"ms", "Unix milliseconds", 1e3, 0, nil},
	{"us", "Unix microseconds", 1, 0, nil},
	{"ns", "Unix nanoseconds", 1e-3, 0, nil},
	{"minutes", "minutes since 1970", 60e6, 0, nil},
	{"hours", "hours since 1970", 3600e6, 0, nil},
	{"days", "days since 1970", day, 0, nil},
	{"weeks", "weeks since 1970", 7 * day, 0, nil},
	{"months", "months", year / 12, 0, func(x float64) float64 {
		if isYearAndMonth(x) {
			return 12*(math.Floor(x/100)-1970) + math.Mod(x, 100) - 1
		}
		return x
	}},
	{"years", "years", year, 0, func(x float64) float64 { return 12 * (x - 1970) }},
	{"excel", "Excel's serial dates", day, -25569 * day, nil},
	{"excel1904", "Excel's serial dates in the 1904 system", day, -24107 * day, nil},
}

// The years 1 to 9999, which ISO 8601 can write.
const earliest, latest = -62135596800e6, 253402300800e6

func findUnit(name string) (unit, bool) {
	if i := slices.IndexFunc(units, func(u unit) bool { return u.name == name }); i >= 0 {
		return units[i], true
	}
	return unit{}, false
}

func readNumbers(values []string, o Options) (Column, *Error) {
	numbers, mark, err := parseNumbers(values, o.Decimal)
	if err != nil {
		return Column{}, err
	}
	var c Column
	u, stated := findUnit(o.Format)
	if !stated {
		if u, c.Assumed, err = detectUnit(values, numbers, o.Name); err != nil {
			return Column{}, err
		}
	}
	c.Micros, c.Spelling = make([]int64, len(values)), u.title
	c.Counts = !stated && u.months == nil && slices.Max(numbers) < smallCount
	for i, x := range numbers {
		if !u.reaches(x) {
			return Column{}, faultAt(values, i, "is outside the years 1 to 9999 as %s: mend it, or set %s to its unit", u.title, option)
		}
		c.Micros[i] = u.convert(x, values[i])
	}
	if u.zero != 0 {
		c.Assumed = []string{"Times with no zone were taken as UTC."}
	}
	c.Parse = func(value string) (Moment, error) {
		x, ok := mark.Parse(value)
		if !ok || !u.reaches(x) {
			return Moment{}, faultAt([]string{value}, 0, "does not fit the others, which are %s: mend it", u.title)
		}
		return Moment{time.UnixMicro(u.convert(x, value)).UTC(), time.RFC3339}, nil
	}
	return c, nil
}

// reaches reports whether x units are a time that can be written.
func (u unit) reaches(x float64) bool {
	t := x*u.micros + float64(u.zero)
	if u.months != nil {
		t = u.months(x) * year / 12
		return t > earliest-2*day && t < latest-year/12 && u.convert(x, "") >= earliest
	}
	return t >= earliest && t < latest
}

func parseNumbers(values []string, decimal string) ([]float64, numeral.Decimal, *Error) {
	mark, doubt := numeral.Point, -1
	if slices.ContainsFunc(values, func(s string) bool { return !numeral.AllDigits(s) }) {
		mark, doubt = numeral.DetectDecimal(values, decimal)
	}
	if doubt >= 0 && !numeral.IsPlain(values[doubt]) {
		return nil, mark, faultAt(values, doubt, `may have a decimal mark or a thousands mark: set Decimal to "." or ","`)
	}
	numbers := make([]float64, len(values))
	for i, s := range values {
		var ok bool
		if numbers[i], ok = mark.Parse(s); !ok {
			return nil, mark, faultAt(values, i, "is not a number, as the column's times should be: mend it, or leave such edges out with Where (--where)")
		}
	}
	return numbers, mark, nil
}

// detectUnit tells the unit from the size of the numbers, and from the column's name if they are small.
func detectUnit(values []string, numbers []float64, name string) (u unit, assumed []string, err *Error) {
	all := func(test func(float64) bool) bool {
		return !slices.ContainsFunc(numbers, func(x float64) bool { return !test(x) })
	}
	u, named := findUnit(strings.TrimSuffix(strings.ToLower(name), "s") + "s")
	small := slices.Max(numbers) < smallCount
	switch {
	case named && small && len(name) > 2: // "m" and "ms" may mean anything
	case all(isYear):
		u, _ = findUnit("years")
	case all(isYearAndMonth):
		u, _ = findUnit("months")
	default:
		if u, err = unixUnit(values, numbers); small {
			assumed = []string{"The times are small numbers, so seconds were assumed: set " + option + ` if they count "ms", "minutes", "hours", "days", "weeks", "months" or "years".`}
		}
		return u, assumed, err
	}
	return u, []string{"Set " + option + " if the times are not " + u.name + "."}, nil
}

// smallCount seconds end in 1973, before any log that counts from 1970 begins.
const smallCount = 1e8

// unixUnit takes the first Unix unit in which all times fall before the year 5138.
func unixUnit(values []string, numbers []float64) (unit, *Error) {
	low, high := slices.Min(numbers), slices.Max(numbers)
	if low >= 20_000 && high < 60_000 { // as serial dates, 1954 to 2064
		return unit{}, doubtAt(values, 0, `may be an Excel date or a count of seconds: set %s to "excel", "excel1904" or "s"`, option)
	}
	step, limit := 0, 1e11
	for ; step < 3 && max(high, -low) >= limit; step++ {
		limit *= 1000
	}
	// One time in a finer unit would otherwise move all the others to 1970.
	fitsCoarser := func(x float64) bool { return math.Abs(x) < limit/1e4 }
	if i := slices.IndexFunc(numbers, fitsCoarser); step > 0 && i >= 0 {
		large := slices.IndexFunc(numbers, func(x float64) bool { return math.Abs(x) >= limit/1000 })
		const text = `differs too much in size from %s to tell their unit: write all in one, or set %s to "s", "ms", "us" or "ns"`
		return unit{}, faultAt(values, max(i, large), text, cite.Excerpt(values[min(i, large)]), option)
	}
	return units[step], nil
}

// convert returns the time of the number x, which was written as text.
func (u unit) convert(x float64, text string) int64 {
	if u.micros <= 1 { // such counts may have more digits than a float holds
		if n, err := strconv.ParseInt(text, 10, 64); err == nil {
			return n / int64(math.Round(1/u.micros))
		}
	}
	if u.months != nil {
		whole, fraction := math.Modf(u.months(x))
		return time.Unix(0, 0).UTC().AddDate(0, int(whole), 0).UnixMicro() + int64(fraction*year/12)
	}
	whole, fraction := math.Modf(x)
	if u.zero != 0 { // Excel keeps milliseconds, and the rest is rounding error
		return u.zero + int64(whole*u.micros) + 1000*int64(math.Round(fraction*u.micros/1000))
	}
	return int64(whole*u.micros) + int64(math.Round(fraction*u.micros))
}
