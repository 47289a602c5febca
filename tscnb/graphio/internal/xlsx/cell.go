package xlsx

import (
	"math"
	"regexp"
	"strconv"
	"strings"
	"time"
	"unicode/utf16"

	"github.com/tensornotebooks/tensor-notebooks/tscnb/graphio/internal/markup"
	"github.com/tensornotebooks/tensor-notebooks/tscnb/graphio/internal/scan"
	"github.com/tensornotebooks/tensor-notebooks/tscnb/internal/typed/numeral"
)

// maxColumns is a sheet's width, from A to XFD.
const maxColumns = 1 << 14

func rowNumber(row *markup.Element, otherwise int) int {
	if n, err := strconv.Atoi(row.Get("r")); err == nil && n > 0 {
		return n
	}
	return otherwise
}

// columnNumber returns the column of a reference such as "AB12", from 0.
func columnNumber(reference string, otherwise int) int {
	n := 0
	for _, c := range []byte(reference) {
		if letter := (c | 0x20) - 'a'; letter < 26 && n <= maxColumns {
			n = 26*n + int(letter) + 1
		}
	}
	if n == 0 {
		return otherwise
	}
	return n - 1
}

// A numberFormat is the part of a cell's format that changes what it means.
type numberFormat struct {
	date   bool
	clock  bool // it shows hours and minutes, and no date
	digits int  // that zeros pad an integer to
}

// newNumberFormat reads a format's code, or else knows a built-in one by its id.
func newNumberFormat(id, code string) numberFormat {
	if code == "" {
		n, _ := strconv.Atoi(id)
		return numberFormat{clock: n >= 18 && n <= 21, date: (n >= 14 && n <= 17) || n == 22 || (n >= 27 && n <= 31) || (n >= 34 && n <= 36) || (n >= 50 && n <= 58)}
	}
	var marks []byte // the first section, without its literal text
	for rest := strings.ToLower(code); rest != "" && rest[0] != ';'; {
		switch c := rest[0]; c {
		case '"':
			_, rest, _ = strings.Cut(rest[1:], `"`)
		case '[':
			_, rest, _ = strings.Cut(rest, "]")
		case '\\', '_', '*':
			rest = rest[min(2, len(rest)):]
		default:
			marks, rest = append(marks, c), rest[1:]
		}
	}
	s := string(marks)
	if strings.Trim(s, "0") == "" {
		return numberFormat{digits: len(s)}
	}
	// A number's format may hold a bare unit, as in "0.00 USD".
	whole, _, _ := strings.Cut(s, "s.0")
	timely := !strings.ContainsAny(whole, "0#?")
	date := timely && (strings.ContainsAny(s, "yd") || strings.Contains(s, "mmm"))
	return numberFormat{date: date, clock: timely && !date && strings.Contains(s, "h:m")}
}

// value is a cell's stored value, except that a number shown as "007" is that
// text, a date is written as 2006-01-02, and a time of day as 15:04:05.
func (w *workbook) value(stored, kind, style string) (value string, ok bool) {
	switch {
	case stored == "":
		return "", true
	case kind == "s":
		i, err := strconv.Atoi(strings.TrimSpace(stored))
		return scan.Cell(w.shared, i), err == nil && i >= 0 && i < len(w.shared)
	case kind == "b":
		truth, err := strconv.ParseBool(strings.TrimSpace(stored))
		return strings.ToUpper(strconv.FormatBool(truth)), err == nil
	case kind == "d":
		return strings.TrimSuffix(strings.Replace(strings.TrimSuffix(stored, "Z"), "T", " ", 1), " 00:00:00"), true
	}
	x, numeric := numeral.PlainNumber(stored)
	if !numeric || (kind != "" && kind != "n") {
		return unescapeCell(stored), true
	}
	var format numberFormat
	if i, _ := strconv.Atoi(style); i >= 0 && i < len(w.formats) {
		format = w.formats[i]
	}
	if format.clock && x >= 0 && x < 1 {
		return time.UnixMilli(min(int64(math.Round(x*86400e3)), 86400e3-1)).UTC().Format(time.TimeOnly + ".999"), true
	} else if (format.date || format.clock) && x >= 0 && x < 3e6 {
		return w.date(x), true
	}
	if !numeral.AllDigits(stored) {
		stored = strconv.FormatFloat(x, 'f', -1, 64)
	}
	if numeral.AllDigits(stored) && len(stored) < format.digits {
		stored = strings.Repeat("0", format.digits-len(stored)) + stored
	}
	return stored, true
}

func (w *workbook) date(days float64) string {
	if w.from1904 {
		days += 1462
	} else if days < 60 {
		days++ // Excel has a 29 February 1900
	}
	const unixEpoch = 25569
	moment := time.Unix(int64(math.Round((days-unixEpoch)*86400)), 0).UTC()
	if w.milliseconds {
		moment = time.UnixMilli(int64(math.Round((days - unixEpoch) * 86400e3))).UTC()
	}
	return strings.TrimSuffix(moment.Format(time.DateTime+".999"), " 00:00:00")
}

var escapedUnits = regexp.MustCompile(`(_x[[:xdigit:]]{4}_)+`)

// unescapeCell replaces the form "_x000D_", in which xlsx keeps units of UTF-16.
// One character may take two of them.
func unescapeCell(s string) string {
	return escapedUnits.ReplaceAllStringFunc(s, func(escapes string) string {
		var units []uint16
		for ; escapes != ""; escapes = escapes[len("_x000D_"):] {
			unit, _ := strconv.ParseUint(escapes[2:6], 16, 16)
			units = append(units, uint16(unit))
		}
		return string(utf16.Decode(units))
	})
}
