// Package words writes numbers and names for people.
package words

import (
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"
	"time"
)

// Int writes n with commas between the thousands.
func Int(n int) string {
	s := strconv.Itoa(n)
	for at := len(s) - 3; at > 0 && s[at-1] != '-'; at -= 3 {
		s = s[:at] + "," + s[at:]
	}
	return s
}

// Number writes v for a reader: whole numbers in full with separators, others to four digits.
func Number(v float64) string { return Digits(v, 4) }

// Digits is Number to n digits.
func Digits(v float64, n int) string {
	size := math.Abs(v)
	switch {
	case math.IsNaN(v):
		return "–"
	case v < 0:
		return "−" + Digits(size, n)
	case math.IsInf(v, 0):
		return "∞"
	case size < 1e15 && (size == math.Trunc(size) || size >= math.Pow10(n-1)):
		return Int(int(math.RoundToEven(size)))
	}
	return strings.NewReplacer("e-0", "e−", "e-", "e−", "e+", "e").Replace(strconv.FormatFloat(v, 'g', n, 64))
}

// Figure writes v for a table. A number of up to six decimals is taken to be exact, as
// money is, and is given in full. Others get four digits, and at least two decimals.
// Commas start at 10,000, so that a year has none, unless its column is wide and has them anyway.
func Figure(v float64, wide bool) string {
	size := math.Abs(v)
	if size >= 1e13 || size < 1e-4 || math.IsNaN(v) {
		return Number(v)
	}
	clean, _ := strconv.ParseFloat(strconv.FormatFloat(size, 'g', 15, 64), 64) // less the noise of adding
	whole, fraction, _ := strings.Cut(strconv.FormatFloat(clean, 'f', -1, 64), ".")
	if len(fraction) > 6 && size < 100 {
		return Number(v)
	} else if len(fraction) > 6 {
		whole, fraction, _ = strings.Cut(strconv.FormatFloat(size, 'f', 2, 64), ".")
	}
	if n, _ := strconv.Atoi(whole); n >= 10_000 || wide {
		whole = Int(n)
	}
	if v < 0 {
		whole = "−" + whole
	}
	return strings.TrimSuffix(whole+"."+fraction, ".")
}

// Count writes a number with its noun, which takes an s in the plural.
func Count[T int | float64](n T, noun string) string {
	if n == 1 {
		return "1 " + noun
	}
	return Number(float64(n)) + " " + noun + "s"
}

// Shorten cuts text to at most the given number of characters, with an ellipsis.
func Shorten(text string, most int) string {
	if runes := []rune(text); len(runes) > most {
		return string(runes[:most-1]) + "…"
	}
	return text
}

// Capital raises a first letter from a to z.
func Capital(text string) string {
	if text == "" || text[0] < 'a' || text[0] > 'z' {
		return text
	}
	return strings.ToUpper(text[:1]) + text[1:]
}

// Rough writes an estimate, to three figures if it is large.
func Rough(x float64) string {
	if x < 1e6 {
		return Int(int(x + 0.5))
	}
	return scaled(x/1e6, 1000, "million", "billion", "trillion", "quadrillion")
}

// Bytes writes a size in binary units.
func Bytes(x float64) string { return scaled(x, 1024, "bytes", "KiB", "MiB", "GiB", "TiB", "PiB") }

func scaled(x, step float64, units ...string) string {
	for ; x >= 999.5 && len(units) > 1; units = units[1:] {
		x /= step
	}
	return fmt.Sprintf("%.3g %s", x, units[0])
}

// Share writes a fraction as a percentage, which is 0% or 100% only if it is exactly that.
func Share(fraction float64) string {
	percent := 100 * fraction * (1 + 1e-12) // 0.29 is a little under 29%
	if percent < 10 {
		return strconv.FormatFloat(percent, 'g', 2, 64) + "%"
	}
	return strconv.Itoa(int(percent)) + "%"
}

// Window says how the edges of an instance must happen, as in "within 2 days and in order".
func Window(within time.Duration, inOrder bool) string {
	var parts []string
	units := []string{"day", "hour", "minute", "second"}
	for k, unit := range []time.Duration{24 * time.Hour, time.Hour, time.Minute, time.Second} {
		if within > 0 && parts == nil && (within%unit == 0 || unit == time.Second) {
			parts = append(parts, "within "+Count(float64(within)/float64(unit), units[k]))
		}
	}
	if inOrder {
		parts = append(parts, "in order")
	}
	return strings.Join(parts, " and ")
}

// List joins the items as in "a, b and c".
func List[T any](items []T, text func(T) string) string {
	var list strings.Builder
	for k, item := range items {
		if k > 0 && k == len(items)-1 {
			list.WriteString(" and ")
		} else if k > 0 {
			list.WriteString(", ")
		}
		list.WriteString(text(item))
	}
	return list.String()
}

// Time writes a time to the minute, or just its day if it is midnight.
func Time(t time.Time) string {
	return strings.TrimSuffix(t.Format("2006-01-02 15:04"), " 00:00")
}

// Amount writes a sum in full, with two decimals if it has any and is not small.
func Amount(v float64) string {
	if size := math.Abs(v); size < 1 || size >= 1e13 || v == math.Trunc(v) {
		return Number(v)
	}
	cents := int(math.Round(math.Abs(v) * 100))
	return fmt.Sprintf("%s.%02d", Number(math.Copysign(float64(cents/100), v)), cents%100)
}

// Names joins names with commas, and puts quotes around one that holds a comma itself.
func Names(names []string) string {
	names = slices.Clone(names)
	for k, name := range names {
		if strings.Contains(name, ",") {
			names[k] = "“" + name + "”"
		}
	}
	return strings.Join(names, ", ")
}

// Distinct is [Shorten] for many names, of which no two that differ become the same.
// Those that would keep the part where they first differ, or failing that get a number.
func Distinct(names []string, most int) []string {
	alike := map[string][]string{}
	for _, name := range slices.Compact(slices.Sorted(slices.Values(names))) {
		alike[Shorten(name, most)] = append(alike[Shorten(name, most)], name)
	}
	short, owner := make([]string, len(names)), map[string]string{}
	for k, name := range names {
		short[k] = Shorten(name, most)
		if group, runes := alike[short[k]], []rune(name); len(group) > 1 && len(runes) > most {
			first, last, same := []rune(group[0]), []rune(group[len(group)-1]), 0
			for same < min(len(first), len(last)) && first[same] == last[same] {
				same++
			}
			from := max(4, min(same-3, len(runes)-(most-5)))
			short[k] = string(runes[:4]) + "…" + Shorten(string(runes[from:]), most-5)
		}
		if other, taken := owner[short[k]]; taken && other != name {
			short[k] = Shorten(name, most-5) + " #" + strconv.Itoa(k+1)
		}
		owner[short[k]] = name
	}
	return short
}
