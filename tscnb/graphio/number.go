package graphio

import (
	"math"
	"strconv"
	"strings"
	"unicode"
)

// A decimal is the mark, '.' or ',', before a number's fraction. The other mark
// may group thousands.
type decimal byte

const point, comma decimal = '.', ','

// parse reads a finite number as a spreadsheet shows it: "1,234.50", "€ 12",
// "(3.5)", "−2" or "15%".
func (d decimal) parse(s string) (float64, bool) {
	if d == point || !strings.Contains(s, ".") {
		if x, ok := plainNumber(s); ok {
			return x, true
		}
	}
	s, scale := bareNumber(s)
	whole, fraction, _ := strings.Cut(s, string(rune(d)))
	groups := strings.FieldsFunc(whole, func(r rune) bool { return strings.ContainsRune(".,'’", r) || unicode.IsSpace(r) })
	if len(groups) > 1 {
		for i, group := range groups {
			// Indian grouping has pairs, but always ends in three digits.
			if len(group) > 3 || (i == 0 && group[0] == '0') || (i > 0 && len(group) < 2) || (i == len(groups)-1 && len(group) != 3) {
				return 0, false
			}
		}
		whole = strings.Join(groups, "")
	}
	if fraction != "" {
		whole += "." + fraction
	}
	x, ok := plainNumber(whole)
	return x * scale, ok
}

// plainNumber is ParseFloat without words, hexadecimals and underscores.
func plainNumber(s string) (float64, bool) {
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

func isNumber(s string) bool {
	_, ok := point.parse(s)
	if !ok {
		_, ok = comma.parse(s)
	}
	return ok
}

// missing reports whether a cell where a number belongs says that there is none.
func missing(s string) bool {
	switch strings.ToLower(s) {
	case "", "na", "n/a", "#n/a", "nan", "null", "none", "-", "–", "—", `\n`:
		return true
	}
	return false
}

// detectDecimal chooses the mark that the first telling value needs. If none
// tells, it returns a point, and the index of a value that reads both ways.
func detectDecimal(values []string, asked string) (d decimal, doubt int) {
	if asked != "" {
		return decimal(asked[0]), -1
	}
	doubt = -1
	for i, s := range values {
		x, byPoint := point.parse(s)
		y, byComma := comma.parse(s)
		switch {
		case byPoint && !byComma:
			return point, -1
		case byComma && !byPoint:
			return comma, -1
		case byPoint && x != y && doubt < 0:
			doubt = i
		}
	}
	return point, doubt
}

// isPlain reports whether a number is written as programs write it.
func isPlain(s string) bool {
	_, ok := plainNumber(s)
	return ok
}

func doubtfulNumber(line int, written string) error {
	return errorAt(line, `%s may have a decimal mark or a thousands mark: set Decimal to "." or ","`, excerpt(written))
}
