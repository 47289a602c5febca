// Package numeral reads numbers as programs and spreadsheets write them.
package numeral

import (
	"cmp"
	"math"
	"strconv"
	"strings"
	"unicode"
)

// MaxDigits is the longest integer that always fits in 63 bits.
const MaxDigits = 18

// PlainInteger accepts only what prints back the same: "007" and "+7" are text.
func PlainInteger(s string) (key uint64, ok bool) {
	if s == "" || len(s) > MaxDigits || (s[0] == '0' && len(s) > 1) {
		return 0, false
	}
	for i := range len(s) {
		d := s[i] - '0'
		if d > 9 {
			return 0, false
		}
		key = key*10 + uint64(d)
	}
	return key, true
}

// CanonicalInteger is plainInteger for any sign and length.
func CanonicalInteger(s string) bool {
	digits := strings.TrimPrefix(s, "-")
	return s == "0" || (digits != "" && digits[0] != '0' && AllDigits(digits))
}

// AsInteger spells a whole number such as "+01" or "1.0" in the canonical way.
// Any other text stays as it is.
func AsInteger(s string) string {
	whole, fraction, _ := strings.Cut(s, ".")
	digits, negative := strings.CutPrefix(whole, "-")
	if !negative {
		digits = strings.TrimPrefix(whole, "+")
	}
	if digits == "" || !AllDigits(digits) || strings.Trim(fraction, "0") != "" {
		return s
	}
	if digits = strings.TrimLeft(digits, "0"); negative && digits != "" {
		return "-" + digits
	}
	return cmp.Or(digits, "0")
}

// AllDigits is also true of the empty string.
func AllDigits(s string) bool {
	return !strings.ContainsFunc(s, func(r rune) bool { return r < '0' || r > '9' })
}

// CompareIntegers orders canonical integers of any length.
func CompareIntegers(a, b string) int {
	switch negative := a[0] == '-'; {
	case negative != (b[0] == '-'):
		return cmp.Compare(a[0], b[0]) // '-' sorts before the digits
	case negative:
		a, b = b, a
	}
	return cmp.Or(cmp.Compare(len(a), len(b)), cmp.Compare(a, b))
}

// A Decimal is the mark, '.' or ',', before a number's fraction. The other mark
// may group thousands.
type Decimal byte

// Point and Comma are the two decimal marks.
const Point, Comma Decimal = '.', ','

// Parse reads a finite number as a spreadsheet shows it: "1,234.50", "€ 12",
// "(3.5)", "−2" or "15%".
func (d Decimal) Parse(s string) (float64, bool) {
	if d == Point || !strings.Contains(s, ".") {
		if x, ok := PlainNumber(s); ok {
			return x, true
		}
	}
	digits, scale := d.digits(s)
	x, ok := PlainNumber(digits)
	if ok && math.Abs(scale) != 1 { // so that 35% is 0.35
		return PlainNumber(d.Plain(s))
	}
	return x * scale, ok
}

// Plain spells a number that Parse reads as programs do, with all its digits: "1234.50" for "€ 1,234.50".
func (d Decimal) Plain(s string) string {
	digits, scale := d.digits(s)
	if math.Abs(scale) != 1 {
		x, _ := PlainNumber(digits)
		return strconv.FormatFloat(x*scale, 'g', 14, 64) // less the noise of dividing
	} else if scale < 0 {
		return "-" + digits
	}
	return digits
}

// Marks returns a number's signs of currency and per cent.
func Marks(s string) string {
	return strings.Map(func(r rune) rune {
		if r == '%' || r == '$' || r > unicode.MaxASCII && unicode.Is(unicode.Sc, r) {
			return r
		}
		return -1
	}, s)
}

// Padded reports whether s starts with a zero that no number needs, as an id may.
func Padded(s string) bool {
	s = strings.TrimLeft(s, "+-")
	return len(s) > 1 && s[0] == '0' && s[1]-'0' <= 9
}

// digits returns a number without its signs and its grouping, and the factor that the signs stand for.
func (d Decimal) digits(s string) (string, float64) {
	s, scale := bareNumber(s)
	whole, fraction, _ := strings.Cut(s, string(rune(d)))
	groups := strings.FieldsFunc(whole, func(r rune) bool { return strings.ContainsRune(".,'’", r) || unicode.IsSpace(r) })
	if len(groups) > 1 {
		for i, group := range groups {
			// Indian grouping has pairs, but always ends in three digits.
			if len(group) > 3 || (i == 0 && group[0] == '0') || (i > 0 && len(group) < 2) || (i == len(groups)-1 && len(group) != 3) {
				return "", 0
			}
		}
		whole = strings.Join(groups, "")
	}
	if fraction != "" {
		whole += "." + fraction
	}
	return whole, scale
}

// PlainNumber is ParseFloat without words, hexadecimals and underscores.
func PlainNumber(s string) (float64, bool) {
	for i := range len(s) {
		if c := s[i]; c-'0' > 9 && c != '.' && c != '-' && c != '+' && c|0x20 != 'e' {
			return 0, false
		}
	}
	x, err := strconv.ParseFloat(s, 64)
	return x, err == nil && !math.IsInf(x, 0)
}

// bareNumber takes off sign, currency and per cent, and returns their factor.
func bareNumber(s string) (string, float64) {
	trim := func(s string) string {
		return strings.TrimFunc(s, func(r rune) bool { return unicode.IsSpace(r) || unicode.Is(unicode.Sc, r) })
	}
	s, scale := trim(strings.Map(func(r rune) rune {
		if r == '−' {
			return '-'
		} else if r >= '！' && r <= '～' {
			return r - '！' + '!' // full-width forms
		}
		return r
	}, s)), 1.0
	switch {
	case len(s) > 2 && s[0] == '(' && s[len(s)-1] == ')':
		s, scale = s[1:len(s)-1], -1
	case strings.HasPrefix(s, "-"):
		s, scale = s[1:], -1
	case strings.HasSuffix(s, "-"):
		s, scale = s[:len(s)-1], -1
	default:
		s = strings.TrimPrefix(s, "+")
	}
	if rest, percent := strings.CutSuffix(s, "%"); percent {
		s, scale = rest, scale/100
	}
	if s = trim(s); strings.HasPrefix(s, "-") {
		return "", 0
	}
	return s, scale
}

// IsNumber reports whether s is a number with either decimal mark.
func IsNumber(s string) bool {
	_, ok := Point.Parse(s)
	if !ok {
		_, ok = Comma.Parse(s)
	}
	return ok
}

// Missing reports whether a cell where a number belongs says that there is none.
func Missing(s string) bool {
	switch strings.ToLower(s) {
	case "", "na", "n/a", "#n/a", "nan", "null", "none", "-", "–", "—", `\n`:
		return true
	}
	return false
}

// DetectDecimal chooses the mark that the first telling value needs. If none
// tells, it returns a point, and the index of a value that reads both ways.
func DetectDecimal(values []string, asked string) (d Decimal, doubt int) {
	if asked != "" {
		return Decimal(asked[0]), -1
	}
	doubt = -1
	for i, s := range values {
		x, byPoint := Point.Parse(s)
		y, byComma := Comma.Parse(s)
		switch {
		case byPoint && !byComma:
			return Point, -1
		case byComma && !byPoint:
			return Comma, -1
		case byPoint && x != y && doubt < 0:
			doubt = i
		}
	}
	return Point, doubt
}

// IsPlain reports whether a number is written as programs write it.
func IsPlain(s string) bool {
	_, ok := PlainNumber(s)
	return ok
}
