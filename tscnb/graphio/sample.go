package graphio

import (
	"errors"
	"slices"
	"strings"
)

// sampleRows is how many rows decide a table's layout.
const sampleRows = 1000

// A row is a record of a table that is not empty.
type row struct {
	cells   []string
	text    string
	line    int
	offset  int  // in the text's head
	comment bool // by its first character
}

// filled counts the cells that are not empty.
func filled(cells []string) (n int) {
	for _, c := range cells {
		if c != "" {
			n++
		}
	}
	return n
}

// width counts the cells up to the last that is not empty.
func width(cells []string) int {
	n := len(cells)
	for n > 0 && cells[n-1] == "" {
		n--
	}
	return n
}

// A sample is the first rows of a table.
type sample struct {
	rows      []row
	delimiter byte // 0 in a workbook
	whole     bool
	fault     error // that ended the sample early
}

func (s sample) data() []row {
	return slices.DeleteFunc(slices.Clone(s.rows), func(r row) bool { return r.comment })
}

// isComment reports whether a line starts with one of the comment marks.
func (o *Options) isComment(line string) bool {
	line = strings.TrimLeft(line, " ")
	switch {
	case line == "" || o.Comment == none:
		return false
	case o.Comment == "":
		return line[0] == '#' || line[0] == '%' || strings.HasPrefix(line, "// ")
	}
	return strings.IndexByte(o.Comment, line[0]) >= 0
}

// sampleText finds the delimiter and splits up to the given number of rows.
func sampleText(t *text, opt *Options, most int) (sample, error) {
	for {
		head := string(t.head)
		if !t.whole() {
			head = head[:strings.LastIndexAny(head, "\r\n")+1]
		}
		rest, line := head, 1
		for ; line <= opt.SkipLines && rest != ""; line++ {
			_, rest = cutLine(rest)
		}
		delimiters := "\t;|, "
		if first, after := cutLine(rest); len(strings.Trim(first, `"`)) == 5 && strings.EqualFold(strings.Trim(first, `"`)[:4], "sep=") {
			delimiters, rest, line = strings.Trim(first, `"`)[4:], after, line+1 // Excel's hint
		}
		if opt.Delimiter != "" {
			delimiters = opt.Delimiter
		}
		var candidates []sample
		for _, d := range []byte(delimiters) {
			candidates = append(candidates, splitSample(head, rest, line, d, opt, sampleRows))
		}
		s := bestSample(candidates, opt)
		if most > sampleRows {
			s = splitSample(head, rest, line, s.delimiter, opt, most)
		}
		if t.whole() || len(s.data()) >= 3 || len(t.head) > opt.Limits.LineBytes {
			s.whole = s.whole && t.whole()
			if errors.Is(s.fault, errOpenQuote) && !t.whole() {
				s.fault = nil
			}
			if len(s.data()) == 0 && !t.whole() {
				return s, atLine(countLines(head)+1, opt.Limits.longLine())
			}
			return s, nil
		}
		if err := t.peek(4 * len(t.head)); err != nil {
			return s, err
		}
	}
}

func splitSample(head, rest string, line int, delimiter byte, opt *Options, most int) sample {
	s, p := sample{delimiter: delimiter}, splitter{delimiter: delimiter}
	for count := 0; rest != "" && count < most; {
		r := row{line: line, offset: len(head) - len(rest), comment: opt.isComment(rest)}
		lines := 1
		if r.comment {
			r.text, rest = cutLine(rest)
			_, _, _ = p.record(r.text) // a comment need not split well
		} else {
			r.text, _ = cutLine(rest)
			var err error
			if rest, lines, err = p.record(rest); err != nil {
				s.fault = atLine(line, err)
				return s
			}
		}
		if line += lines; r.comment || filled(p.cells) > 0 {
			r.cells = slices.Clone(p.cells)
			s.rows = append(s.rows, r)
			if !r.comment {
				count++
			}
		}
	}
	s.whole = rest == ""
	return s
}

// bestSample prefers a delimiter that reveals a header, then the one that splits
// most rows; the candidates come with the least likely inside a name first.
func bestSample(candidates []sample, opt *Options) sample {
	best, top := candidates[0], -1.0
	blanks := candidates[len(candidates)-1].data()
	for _, s := range candidates {
		rows := s.data()
		if len(rows) == 0 {
			continue
		}
		body := rows[min(len(rows)/2, maxTitleRows):]
		score := share(body, func(r row) bool { return len(r.cells) >= 2 })
		if score > 0.6 && s.delimiter != ' ' && !splitsAtBlanks(blanks, s.delimiter) {
			score += 0.5 // a few bad rows are errors, not a reason to split names at spaces
		}
		if s.delimiter == ' ' && score > 0.6 {
			score += 0.05
		}
		if score > 0.5 && findHeader(rows, opt) >= 0 && (s.delimiter != ' ' || top < 1.1) {
			score += 2
		}
		if score > top {
			best, top = s, score
		}
	}
	return best
}

// splitsAtBlanks reports whether a delimiter is only incidental to rows such as
// "a b 0,5", "a b {'x': 1, 'y': 2}" and "1 2<tab>3".
func splitsAtBlanks(rows []row, delimiter byte) bool {
	rows = rows[min(len(rows)/2, maxTitleRows):]
	if delimiter == '\t' {
		numbers := share(rows, func(r row) bool { return len(r.cells) >= 2 && isNumber(r.cells[0]) && isNumber(r.cells[1]) }) == 1
		return numbers && slices.ContainsFunc(rows, func(r row) bool {
			first, rest, _ := strings.Cut(r.text, "\t")
			second, _, _ := strings.Cut(rest, "\t")
			return strings.TrimSpace(first) != r.cells[0] || strings.TrimSpace(second) != r.cells[1]
		}) && share(rows, func(r row) bool { return len(r.cells) == len(rows[0].cells) }) == 1
	}
	return share(rows, func(r row) bool {
		return len(r.cells) >= 3 && !strings.Contains(r.cells[0]+r.cells[1], string(rune(delimiter))) && (isNumber(r.cells[2]) || isDict(r.cells[2]))
	}) == 1
}

// share returns the fraction of rows that pass a test, or 0 if there are none.
func share(rows []row, test func(row) bool) float64 {
	n := 0
	for _, r := range rows {
		if test(r) {
			n++
		}
	}
	return float64(n) / float64(max(1, len(rows)))
}

func column(rows []row, i int) []string {
	values := make([]string, len(rows))
	for k, r := range rows {
		values[k] = cell(r.cells, i)
	}
	return values
}

// numericColumn reports whether a column holds numbers, bar gaps and a few slips.
func numericColumn(rows []row, i int) bool {
	numbers := share(rows, func(r row) bool { return isNumber(cell(r.cells, i)) })
	gaps := share(rows, func(r row) bool { return missing(cell(r.cells, i)) })
	return numbers > 0 && numbers >= 0.65*(1-gaps)
}
