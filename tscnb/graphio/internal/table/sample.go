package table

import (
	"errors"
	"slices"
	"strings"
	"unicode"

	"github.com/tensornotebooks/tensor-notebooks/tscnb/graphio/internal/codec"
	"github.com/tensornotebooks/tensor-notebooks/tscnb/graphio/internal/scan"
	"github.com/tensornotebooks/tensor-notebooks/tscnb/internal/typed/numeral"
)

// SampleRows is how many rows decide a table's layout.
const SampleRows = 1000

// isComment also knows the fence around a table that was copied from Markdown.
func isComment(opt *codec.Options, text string) bool {
	if after, fenced := strings.CutPrefix(text, "```"); fenced {
		language, _ := scan.CutLine(after)
		return strings.TrimFunc(language, unicode.IsLetter) == ""
	}
	return opt.IsComment(text)
}

// A Row is a record of a table that is not empty.
type Row struct {
	Cells   []string
	Text    string
	Line    int
	offset  int  // in the text's head
	Comment bool // by its first character
	mended  bool // split by another separator than the table's
}

// filled counts the cells that are not empty.
func filled(cells []string) int {
	return count(cells, func(c string) bool { return c != "" })
}

// width counts the cells up to the last that is not empty.
func width(cells []string) int {
	n := len(cells)
	for n > 0 && cells[n-1] == "" {
		n--
	}
	return n
}

// A Sample is the first rows of a table.
type Sample struct {
	Rows      []Row
	delimiter byte // 0 in a workbook
	tuples    bool // rows start with brackets, such as (0, 1), that hold separators
	Whole     bool
	Headed    bool  // the format says that the first row is the header
	fault     error // that ended the sample early
}

// Data returns the rows that are not comments.
func (s Sample) Data() []Row {
	return slices.DeleteFunc(slices.Clone(s.Rows), func(r Row) bool { return r.Comment })
}

// FirstRows splits the start of a text, and reports whether its first line is a
// header in a comment, such as "# index, name". A fault waits until the text is read.
func FirstRows(t *scan.Stream, opt *codec.Options) (rows []Row, commentedHeader bool) {
	s, _ := sampleText(t, opt, SampleRows)
	rows = s.Data()
	return rows, len(rows) > 0 && rows[0].Line == 2 && s.Rows[0].Comment && s.delimiter != ' ' && len(s.Rows[0].Cells) == len(rows[0].Cells)
}

// sampleText finds the delimiter and splits up to the given number of rows.
func sampleText(t *scan.Stream, opt *codec.Options, most int) (Sample, error) {
	for {
		head := string(t.Head)
		if !t.Whole() {
			head = head[:strings.LastIndexAny(head, "\r\n")+1]
		}
		rest, line := head, 1
		for ; line <= opt.SkipLines && rest != ""; line++ {
			_, rest = scan.CutLine(rest)
		}
		delimiters := "\t;|, "
		if first, after := scan.CutLine(rest); len(strings.Trim(first, `"`)) == 5 && strings.EqualFold(strings.Trim(first, `"`)[:4], "sep=") {
			delimiters, rest, line = strings.Trim(first, `"`)[4:], after, line+1 // Excel's hint
		}
		if opt.Delimiter != "" {
			delimiters = opt.Delimiter
		}
		var candidates []Sample
		for k, d := range []byte(delimiters) {
			if k == 0 || d == ' ' || strings.IndexByte(rest, d) >= 0 {
				candidates = append(candidates, splitSample(head, rest, line, d, opt, SampleRows))
			}
		}
		s := bestSample(candidates, opt)
		if most > SampleRows {
			s = splitSample(head, rest, line, s.delimiter, opt, most)
		}
		if t.Whole() || len(s.Data()) >= 3 || len(t.Head) > opt.Limits.LineBytes {
			s.Whole = s.Whole && t.Whole()
			if errors.Is(s.fault, scan.ErrOpenQuote) && !t.Whole() {
				s.fault = nil
			}
			if len(s.Data()) == 0 && !t.Whole() {
				return s, scan.AtLine(scan.CountLines(head)+1, opt.Limits.LongLine())
			}
			return s, nil
		}
		if err := t.Peek(4 * len(t.Head)); err != nil {
			return s, err
		}
	}
}

func splitSample(head, rest string, line int, delimiter byte, opt *codec.Options, most int) Sample {
	s := Sample{delimiter: delimiter, tuples: hasTuples(rest, opt)}
	p := s.splitter()
	for taken := 0; rest != "" && taken < most; {
		r := Row{Line: line, offset: len(head) - len(rest), Comment: isComment(opt, rest)}
		lines := 1
		if r.Comment {
			r.Text, rest = scan.CutLine(rest)
			_, _, _ = p.record(r.Text) // a comment need not split well
		} else {
			r.Text, _ = scan.CutLine(rest)
			var err error
			if rest, lines, err = p.record(rest); err != nil {
				s.fault = scan.AtLine(line, err)
				return s
			}
		}
		if line += lines; r.Comment || filled(p.Cells) > 0 {
			r.Cells = slices.Clone(p.Cells)
			s.Rows = append(s.Rows, r)
			if !r.Comment {
				taken++
			}
		}
	}
	s.Whole = rest == ""
	return s
}

// bestSample prefers a delimiter that reveals a header, then the one that splits
// most rows; the candidates come with the least likely inside a name first.
func bestSample(candidates []Sample, opt *codec.Options) Sample {
	best, top := candidates[0], -1.0
	blanks := candidates[len(candidates)-1].Data()
	for _, s := range candidates {
		rows := s.Data()
		if len(rows) == 0 {
			continue
		}
		body := rows[min(len(rows)/2, maxTitleRows):]
		score := s.splitShare(body)
		if score > 0.6 && s.delimiter != ' ' && !s.splitsAtBlanks(blanks) {
			score += 0.5 // a few bad rows are errors, not a reason to split names at spaces
		}
		if s.delimiter == ' ' && score > 0.6 {
			score += 0.05
		}
		if score > 0.5 && findHeader(rows, opt) >= 0 && (s.delimiter != ' ' || top < 1.1) {
			score += 2
		}
		if score == 0 { // only the first rows of an adjacency list may have targets
			score = share(rows, func(r Row) bool { return len(r.Cells) >= 2 }) / 100
		}
		if score > top {
			best, top = s, score
		}
	}
	return best
}

// splitShare is the share of some rows that the delimiter explains. It explains
// none that it splits inside quotes. It explains all if those that it leaves whole
// look like the targets of the others, as nodes alone in an adjacency list do.
func (s Sample) splitShare(body []Row) float64 {
	var alone, targets []string
	for _, r := range body {
		if len(r.Cells) == 1 {
			alone = append(alone, r.Cells[0])
		}
	}
	if alone != nil && s.delimiter != ' ' {
		for _, r := range s.Data() {
			targets = append(targets, r.Cells[1:]...)
		}
		spaced := func(name string) bool { return strings.Contains(name, " ") && !numeral.AllDigits(name[:1]) }
		if share(alone, memberOf(targets)) >= 0.2 || (len(targets) >= len(alone) && min(share(alone, spaced), share(targets, spaced)) > 0.5) {
			return 1
		}
	}
	halfQuoted := func(cell string) bool { return strings.Count(cell, `"`)%2 == 1 }
	return share(body, func(r Row) bool { return len(r.Cells) >= 2 && count(r.Cells, halfQuoted) < 2 })
}

// splitsAtBlanks reports whether the delimiter is only incidental to rows such as
// "a b 0,5", "a b {'x': 1, 'y': 2}" and "1 2<tab>3".
func (s Sample) splitsAtBlanks(rows []Row) bool {
	rows = rows[min(len(rows)/2, maxTitleRows):]
	if s.delimiter == '\t' {
		numbers := share(rows, func(r Row) bool {
			return len(r.Cells) >= 2 && numeral.IsNumber(r.Cells[0]) && numeral.IsNumber(r.Cells[1])
		}) == 1
		return numbers && slices.ContainsFunc(rows, func(r Row) bool {
			first, rest, _ := strings.Cut(r.Text, "\t")
			second, _, _ := strings.Cut(rest, "\t")
			return strings.TrimSpace(first) != r.Cells[0] || strings.TrimSpace(second) != r.Cells[1]
		}) && share(rows, func(r Row) bool { return len(r.Cells) == len(rows[0].Cells) }) == 1
	}
	isName := func(cell string) bool {
		return strings.IndexByte(cell, s.delimiter) < 0 || (s.tuples && closes(cell))
	}
	return share(rows, func(r Row) bool {
		return len(r.Cells) >= 3 && isName(r.Cells[0]) && isName(r.Cells[1]) && (numeral.IsNumber(r.Cells[2]) || scan.IsDict(r.Cells[2]))
	}) == 1
}
