// Package sheetcsv writes CSV in which text stays text in a spreadsheet.
//
// Text that a spreadsheet would run as a formula, or turn into a number, a date
// or a truth value, gets a leading apostrophe. Package graphio takes it off.
package sheetcsv

import (
	"bufio"
	"fmt"
	"io"
	"iter"
	"math"
	"slices"
	"strconv"
	"strings"
	"time"
	"unicode"
	"unicode/utf8"

	"github.com/tensornotebooks/tensor-notebooks/tscnb/internal/typed/numeral"
)

// Write writes a header and rows. A cell is a string, a number, a bool, a time or nil;
// nil and NaN are left empty, and anything else is printed and treated as text.
// rows is walked twice, because Excel needs a byte-order mark before text that
// is not ASCII, while other readers are better off without one.
func Write(w io.Writer, header []string, rows iter.Seq[[]any]) error {
	first := make([]any, len(header))
	for i, name := range header {
		first[i] = name
	}
	mark := !ascii(first)
	for row := range rows {
		if mark = mark || !ascii(row); mark {
			break
		}
	}
	out := bufio.NewWriter(w)
	if mark {
		_, _ = out.WriteRune('\ufeff') // a failure shows in the next write
	}
	if _, err := out.Write(appendRow(nil, first)); err != nil {
		return err
	}
	for row := range rows {
		if _, err := out.Write(appendRow(out.AvailableBuffer(), row)); err != nil {
			return err
		}
	}
	return out.Flush()
}

func ascii(row []any) bool {
	for _, cell := range row {
		switch v := cell.(type) {
		case nil, int, float64, time.Time:
		case Value:
			if !ascii([]any{v.Plain}) {
				return false
			}
		case string:
			if strings.ContainsFunc(v, func(r rune) bool { return r >= utf8.RuneSelf }) {
				return false
			}
		default:
			if !ascii([]any{fmt.Sprint(v)}) {
				return false
			}
		}
	}
	return true
}

func appendRow(line []byte, row []any) []byte {
	for i, cell := range row {
		if i > 0 {
			line = append(line, ',')
		}
		line = AppendCell(line, cell)
	}
	return append(line, '\n')
}

// AppendCell appends one cell as [Write] writes it.
func AppendCell(line []byte, cell any) []byte {
	switch v := cell.(type) {
	case nil:
		return line
	case string:
		return appendText(line, v)
	case Value:
		return appendQuoted(line, v.Plain)
	case float64:
		if math.IsNaN(v) {
			return line
		}
		if size := math.Abs(v); size >= 1 && size < 1e15 { // sums of money have no exponent
			return strconv.AppendFloat(line, v, 'f', -1, 64)
		}
		return strconv.AppendFloat(line, v, 'g', -1, 64)
	case time.Time:
		return v.AppendFormat(line, time.RFC3339Nano)
	case bool, float32, int, int8, int16, int32, int64, uint, uint8, uint16, uint32, uint64:
		return fmt.Append(line, v)
	}
	return appendText(line, fmt.Sprint(cell))
}

// A Value is a number, a time or a truth value, which a spreadsheet may read as one.
type Value struct {
	Written string // as its source spelled it
	Plain   string // as it is saved
	Number  bool
}

func (v Value) String() string { return v.Written }

// AsValue returns a cell of numbers or times as a Value, unless it could be a formula.
func AsValue(cell string) any {
	digits := strings.TrimPrefix(cell, "-")
	if digits == "" || !unicode.IsDigit(rune(digits[0])) || digits != cell && strings.Trim(digits, "0123456789.,") != "" {
		return cell
	}
	return Value{cell, cell, numeral.IsPlain(cell)}
}

func appendText(line []byte, s string) []byte {
	if needsGuard(s) {
		s = "'" + s
	}
	return appendQuoted(line, s)
}

// appendQuoted quotes more than encoding/csv does: other locales split at
// semicolons, and readers trim spaces and skip comments.
func appendQuoted(line []byte, s string) []byte {
	if s == "" || (!strings.ContainsAny(s, ",;|\t\"\r\n") && s == strings.TrimSpace(s) && !strings.ContainsAny(s[:1], "#%{")) {
		return append(line, s...)
	}
	return append(append(append(line, '"'), strings.ReplaceAll(s, `"`, `""`)...), '"')
}

// Unguard returns the text that Write was given for a cell.
func Unguard(cell string) string {
	if cell != "" && cell[0] == '\'' && needsGuard(cell) {
		return cell[1:]
	}
	return cell
}

// needsGuard ignores leading apostrophes, so that guarding can be undone.
func needsGuard(s string) bool {
	s = strings.TrimLeft(s, "'")
	if s == "" || shortInteger(s) {
		return false
	}
	trimmed := strings.TrimSpace(s)
	first, _ := utf8.DecodeRuneInString(trimmed)
	return strings.ContainsRune("=+-@＝＋－＠\ufeff", first) || s[0] == '\t' || s[0] == '\r' ||
		strings.EqualFold(trimmed, "true") || strings.EqualFold(trimmed, "false") || trimmed == "#N/A" ||
		numberOrDate(trimmed)
}

// shortInteger reports whether a spreadsheet shows and saves s unchanged: from
// twelve digits on it switches to an exponent.
func shortInteger(s string) bool {
	return len(s) <= 11 && (s[0] != '0' || s == "0") && !strings.ContainsFunc(s, func(r rune) bool { return r < '0' || r > '9' })
}

func numberOrDate(s string) bool {
	if !strings.ContainsFunc(s, unicode.IsDigit) || strings.ContainsAny(s, "_#") {
		return false
	}
	s = strings.ToLower(s)
	for _, word := range strings.FieldsFunc(s, func(r rune) bool { return !unicode.IsLetter(r) }) {
		month := len(word) >= 3 && strings.Contains(" january february march april may june july august september october november december", " "+word)
		suffix := !strings.HasPrefix(s, word) && slices.Contains([]string{"e", "a", "p", "am", "pm", "t", "z"}, word)
		if !month && !suffix {
			return false
		}
	}
	return true
}
