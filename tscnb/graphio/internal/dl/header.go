package dl

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/tensornotebooks/tensor-notebooks/tscnb/graphio/internal/codec"
	"github.com/tensornotebooks/tensor-notebooks/tscnb/graphio/internal/scan"
	"github.com/tensornotebooks/tensor-notebooks/tscnb/internal/words/cite"
)

// The two sides of a matrix.
const rows, columns = 0, 1

type header struct {
	size       [2]int
	square     bool // N gave both sizes
	matrices   int
	format     string
	noDiagonal bool
	labels     [2][]string
	embedded   [2]bool
	relations  []string
}

func (h *header) isMatrix() bool { return !strings.Contains(h.format, "list") }

// A word is a keyword, a label or a value. In a header, a colon is a word too.
type word struct {
	text   string
	quoted bool
	line   int
}

func (w word) is(keyword string) bool { return !w.quoted && strings.EqualFold(w.text, keyword) }

var keywords = []string{"dl", "labels", "embedded", "data"}

// split cuts a line at blanks and commas. A colon ends only a keyword, so a label may hold one.
func split(text string, line int, inHeader bool) (words []word, err error) {
	separators := " \t,"
	if inHeader {
		separators += "="
	}
	for {
		if text = strings.TrimLeft(text, separators); text == "" {
			return words, nil
		}
		w := word{line: line, quoted: text[0] == '"'}
		if w.quoted {
			var closed bool
			if w.text, text, closed = strings.Cut(text[1:], `"`); !closed {
				return nil, errors.New("a quote is opened and never closed: close it on the same line")
			}
			words = append(words, w)
			continue
		}
		end := strings.IndexAny(text, separators)
		if end < 0 {
			end = len(text)
		}
		if before, _, found := strings.Cut(text[:end], ":"); inHeader && found && (before == "" || scan.IndexFold(keywords, before) >= 0) {
			end = max(len(before), 1)
		}
		w.text, text = text[:end], text[end:]
		words = append(words, w)
	}
}

// dataStart returns where the data start among a line's words, or -1.
func dataStart(words []word) int {
	for k := range len(words) - 1 {
		if words[k].is("data") && words[k+1].is(":") {
			return k + 2
		}
	}
	return -1
}

// formats maps each spelling to the format.
var formats = map[string]string{
	"fullmatrix": "fullmatrix", "fm": "fullmatrix", "full": "fullmatrix", "upperhalf": "upperhalf", "uh": "upperhalf", "lowerhalf": "lowerhalf", "lh": "lowerhalf",
	"edgelist": "edgelist1", "edgelist1": "edgelist1", "el1": "edgelist1", "edgelist2": "edgelist2", "el2": "edgelist2",
	"nodelist": "nodelist1", "nodelist1": "nodelist1", "nl1": "nodelist1", "nodelist2": "nodelist2", "nl2": "nodelist2", "nodelist1b": "nodelist1b",
}

// parse reads the header's phrases, up to and including "data".
func (h *header) parse(b *codec.Builder, words []word) error {
	*h = header{matrices: 1, format: "fullmatrix", size: [2]int{-1, -1}}
	if !words[0].is("dl") {
		return scan.ErrorAt(words[0].line, "the file does not start with DL: leave Format empty")
	}
	for words = words[1:]; len(words) > 0 && !words[0].is("data"); {
		taken, err := h.phrase(b, words)
		if err != nil {
			return scan.AtLine(words[0].line, err)
		}
		words = words[min(taken, len(words)):]
	}
	switch {
	case h.size[rows] < 0 || h.size[columns] < 0:
		return errors.New("the header has no size: give N, or both NR and NC")
	case h.isMatrix() && (h.size[rows] == 0 || h.size[columns] == 0):
		return errors.New("the matrix has no rows or no columns: mend the header's sizes")
	case h.size[rows] != h.size[columns] && (h.noDiagonal || strings.HasSuffix(h.format, "half")):
		return errors.New("only a square matrix has halves and a diagonal: give N in place of NR and NC")
	case h.size[rows] == 1 && h.noDiagonal:
		h.matrices = 1 // they hold nothing
	}
	for side, labels := range h.labels {
		if len(labels) > h.size[side] {
			return fmt.Errorf("there are %d labels for %d nodes: put quotes around a label that holds a blank or a comma", len(labels), h.size[side])
		}
	}
	return nil
}

// phrase reads one phrase, and returns its number of words.
func (h *header) phrase(b *codec.Builder, words []word) (taken int, err error) {
	if of, length := labelsPhrase(words); length > 0 {
		return length + h.takeLabels(of, words[length:]), nil
	}
	key, value := strings.ToLower(words[0].text), ""
	if len(words) > 1 {
		value = strings.ToLower(words[1].text)
	}
	switch key {
	case ":":
		return 1, nil
	case "n":
		h.size[rows], err = b.DeclaredCount(value)
		h.size[columns], h.square = h.size[rows], true
	case "nr":
		h.size[rows], err = b.DeclaredCount(value)
	case "nc":
		h.size[columns], err = b.DeclaredCount(value)
	case "nm":
		h.matrices, err = b.DeclaredCount(value)
	case "format":
		if h.format = formats[value]; h.format == "" {
			err = fmt.Errorf("the format %s is not read: export the network as FULLMATRIX, EDGELIST1 or NODELIST1", cite.Excerpt(value))
		}
	case "diagonal":
		h.noDiagonal = value == "absent" || value == "no"
	case "title":
		return max(1, slices.IndexFunc(words, func(w word) bool { return w.line > words[0].line })), nil
	default:
		err = fmt.Errorf("%s is not a phrase of a DL header: mend it", cite.Excerpt(words[0].text))
	}
	return 2, err
}

// labelsPhrase recognises "labels" or, say, "row labels", if a colon or "embedded" follows.
func labelsPhrase(words []word) (of string, length int) {
	if len(words) > 0 && slices.ContainsFunc([]string{"row", "col", "column", "matrix", "level"}, words[0].is) {
		of, length = strings.ToLower(words[0].text), 1
	}
	if rest := words[length:]; len(rest) > 1 && rest[0].is("labels") && (rest[1].is(":") || rest[1].is("embedded")) {
		return of, length + 1
	}
	return "", 0
}

// takeLabels reads what follows "labels", and returns its number of words.
func (h *header) takeLabels(of string, words []word) (taken int) {
	var labels []string
	embedded := words[0].is("embedded")
	for taken = 1; !embedded && !endsLabels(words[taken:]); taken++ {
		labels = append(labels, words[taken].text)
	}
	sides := map[string][]int{"": {rows, columns}, "row": {rows}, "col": {columns}, "column": {columns}}[of]
	if sides == nil {
		h.relations = labels
	}
	for _, side := range sides {
		if h.embedded[side] = h.embedded[side] || embedded; !embedded {
			h.labels[side] = labels
		}
	}
	return taken
}

// endsLabels reports whether a phrase starts here. A node may still be called "data" or "format".
func endsLabels(words []word) bool {
	if _, length := labelsPhrase(words); length > 0 || len(words) <= 2 {
		return true
	}
	return (words[0].is("format") && formats[strings.ToLower(words[1].text)] != "") ||
		(words[0].is("diagonal") && (words[1].is("absent") || words[1].is("present")))
}
