// Package typed gives a column of texts its type, once, so that conditions,
// tables, figures and writers all read its values alike.
package typed

import (
	"cmp"
	"fmt"
	"math"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/tensornotebooks/tensor-notebooks/tscnb/internal/typed/numeral"
	"github.com/tensornotebooks/tensor-notebooks/tscnb/internal/typed/times"
	"github.com/tensornotebooks/tensor-notebooks/tscnb/internal/words/cite"
)

// A Kind is what a column's values are.
type Kind string

// The kinds. A missing value fits each.
const (
	Text    Kind = "text"
	Integer Kind = "integer"
	Number  Kind = "number"
	Time    Kind = "time"
	Truth   Kind = "truth"
)

// A Type is a kind, with what it takes to read the values. Its keys are a saved format.
type Type struct {
	Kind    Kind   `json:"kind"`
	Decimal string `json:"decimal,omitempty"` // "," for numbers with a decimal comma
	Format  string `json:"format,omitempty"`  // the order of dates
}

// Numeric reports whether the values are numbers, whole or not.
func (t Type) Numeric() bool { return t.Kind == Integer || t.Kind == Number }

// Options says how to read the values again.
func (t Type) Options() times.Options {
	if t.Numeric() {
		return times.Options{Decimal: string(rune(t.mark()))}
	}
	return times.Options{Format: t.Format}
}

func (t Type) mark() numeral.Decimal { return numeral.Decimal(cmp.Or(t.Decimal, ".")[0]) }

// A Column is values as their file spelled them, and their type.
type Column struct {
	Type
	Values []string
}

// Detect returns the narrowest type that every value fits. If the column is text
// only because a value has two readings, doubt says so and names the option.
func Detect(values []string, o times.Options) (t Type, doubt error) {
	values = Present(values)
	switch {
	case len(values) == 0:
		return Type{Kind: Text}, nil
	case all(values, IsTruth):
		return Type{Kind: Truth}, nil
	case all(values, func(s string) bool { return numeral.IsNumber(s) || infinite(s) }):
		return detectNumbers(values, o.Decimal)
	}
	return detectDates(values, o.Format)
}

// Present returns the values that are not missing.
func Present(values []string) []string {
	if !slices.ContainsFunc(values, numeral.Missing) {
		return values
	}
	return slices.DeleteFunc(slices.Clone(values), numeral.Missing)
}

func all(values []string, test func(string) bool) bool {
	return !slices.ContainsFunc(values, func(s string) bool { return !test(s) })
}

// IsTruth reports whether s is true or false, in any letter case.
func IsTruth(s string) bool { return strings.EqualFold(s, "true") || strings.EqualFold(s, "false") }

func infinite(s string) bool {
	x, _ := strconv.ParseFloat(s, 64)
	return math.IsInf(x, 0) && !strings.ContainsAny(s, "0123456789")
}

// isID reports whether reading s as a number would lose some of it: zeros in
// front, digits past those of a float, or a telephone number's plus.
func isID(s string) bool {
	digits := strings.TrimLeft(s, "+-")
	return numeral.Padded(s) || numeral.AllDigits(digits) && (len(digits) > 15 || s[0] == '+' && len(digits) > 6)
}

func detectNumbers(values []string, decimal string) (Type, error) {
	mark, doubt := numeral.DetectDecimal(values, "")
	if doubt >= 0 && decimal != "" {
		mark = numeral.Decimal(decimal[0])
	} else if doubt >= 0 && !numeral.IsPlain(values[doubt]) {
		return Type{Kind: Text}, fmt.Errorf(`%s may have a decimal mark or a thousands mark: set Decimal to "." or ","`, cite.Excerpt(values[doubt]))
	}
	t, marks := Type{Kind: Integer}, ""
	if mark == numeral.Comma {
		t.Decimal = ","
	}
	for _, s := range values {
		_, fits := mark.Parse(s)
		own := numeral.Marks(s)
		if marks = cmp.Or(marks, own); !fits && !infinite(s) || isID(s) || own != "" && own != marks { // euros are not dollars
			return Type{Kind: Text}, nil
		}
		if !numeral.CanonicalInteger(mark.Plain(s)) {
			t.Kind = Number
		}
	}
	return t, nil
}

func detectDates(values []string, format string) (Type, error) {
	orders := []string{"dmy", "mdy"}
	if times.IsOrder(format) {
		orders = []string{format}
	} else if _, fault := times.Read(values, times.Options{}); fault != nil && fault.Doubt {
		return Type{Kind: Text}, fault
	} else if fault != nil {
		return Type{Kind: Text}, nil
	}
	for _, order := range orders {
		column, fault := times.Read(values, times.Options{Format: order})
		// Versions and codes can pass for dates with a short year, or for those of a distant one.
		plausible := func(s string) bool {
			m, _ := column.Parse(s)
			return order == format || m.OfDay() || m.Dated() && m.Year() >= 1000 && (m.Year() < 2200 || m.Year() == 9999)
		}
		if fault == nil && all(values, plausible) {
			return Type{Kind: Time, Format: order}, nil
		}
	}
	return Type{Kind: Text}, nil
}

// Declared is [Detect] for a column whose file states its kind. A file that has no
// type for dates calls them text, and a kind that the values do not fit is passed over.
func Declared(kind Kind, values []string, o times.Options) (Type, error) {
	t, doubt := Detect(values, o)
	switch {
	case kind == Text && t.Kind != Time:
		return Type{Kind: Text}, nil
	case kind == Number && (t.Numeric() || all(Present(values), numeral.IsPlain)), // however many digits they have
		kind == Integer && all(Present(values), numeral.CanonicalInteger):
		t.Kind = kind
	case kind == Truth && all(Present(values), func(s string) bool { return IsTruth(s) || s == "0" || s == "1" }):
		t = Type{Kind: Truth}
	}
	return t, doubt
}

// Plain returns the values as programs read them: numbers with a point and no other
// mark, times in ISO 8601, true and false, and the empty string where one is missing.
func (c Column) Plain() []string {
	if c.Kind == Text {
		return c.Values
	}
	spell, plain := c.speller(), make([]string, len(c.Values))
	for i, s := range c.Values {
		if !numeral.Missing(s) {
			plain[i] = spell(s)
		}
	}
	return plain
}

// speller returns what spells a value plainly. One that does not fit the type stays as it is.
func (c Column) speller() func(string) string {
	present := Present(c.Values)
	switch {
	case c.Kind == Truth:
		return func(s string) string { return cmp.Or(truths[strings.ToLower(s)], s) }
	case c.Kind == Time && len(present) > 0:
		if column, fault := times.Read(present, c.Options()); fault == nil {
			return func(s string) string {
				if m, _ := column.Parse(s); !iso.MatchString(s) {
					return m.ISO()
				}
				return s
			}
		}
	case c.Numeric():
		return func(s string) string {
			if _, fits := c.mark().Parse(s); fits {
				return c.mark().Plain(s)
			} else if infinite(s) {
				return strings.Repeat("-", strings.Count(s, "-")) + "Infinity"
			}
			return s
		}
	}
	return func(s string) string { return s }
}

var (
	truths = map[string]string{"true": "true", "1": "true", "false": "false", "0": "false"}
	iso    = regexp.MustCompile(`^(\d{4}-\d\d(-\d\d)?|(\d{4}-\d\d-\d\d[T ])?\d\d:\d\d(:\d\d(\.\d+)?)?(Z|[+-]\d\d:\d\d)?)$`)
)

// Fits reports whether a value that is spelled plainly is of the type.
func (t Type) Fits(plain string) bool {
	switch {
	case t.Numeric():
		return numeral.IsPlain(plain) || infinite(plain)
	case t.Kind == Time:
		return iso.MatchString(plain)
	}
	return t.Kind == Text || IsTruth(plain)
}

// Quantities returns numbers as they are and times in microseconds, with NaN
// where one is missing. It returns nil for the other kinds.
func (c Column) Quantities() []float64 {
	parse := c.mark().Parse
	if present := Present(c.Values); c.Kind == Time && len(present) > 0 {
		column, fault := times.Read(present, c.Options())
		if fault != nil {
			return nil
		}
		parse = func(s string) (float64, bool) {
			m, err := column.Parse(s)
			return float64(m.UnixMicro()), err == nil
		}
	} else if !c.Numeric() {
		return nil
	}
	numbers := make([]float64, len(c.Values))
	for i, s := range c.Values {
		var fits bool
		if numbers[i], fits = parse(s); !fits {
			numbers[i] = math.NaN()
		}
	}
	return numbers
}
