package mtx

import (
	"strings"

	"github.com/tensornotebooks/tensor-notebooks/tscnb/graphio/internal/scan"
	"github.com/tensornotebooks/tensor-notebooks/tscnb/internal/typed/numeral"
)

// commentedSizes finds a size line that was made a comment, as people do to read
// a file as an edge list. It must fit the first entries, where the line that
// stands in its place does not.
func commentedSizes(t *scan.Stream) []string {
	var comment []string
	var entries [][]string
	for rest := string(t.Head); rest != ""; {
		var text string
		text, rest = scan.CutLine(rest)
		words := strings.Fields(strings.TrimLeft(text, "% \t"))
		switch isComment := strings.HasPrefix(strings.TrimSpace(text), "%"); {
		case len(words) == 0 || (rest == "" && !t.Whole()):
		case !isComment && comment == nil:
			return nil
		case !isComment:
			entries = append(entries, words)
		case entries == nil && fits(words, nil, false):
			comment = words
		}
	}
	if entries == nil || fits(entries[0], entries[1:], t.Whole()) || !fits(comment, entries, t.Whole()) {
		return nil
	}
	return comment
}

// fits reports whether words are a size line that allows the entries.
func fits(words []string, entries [][]string, whole bool) bool {
	var sizes [3]uint64
	for k := range sizes {
		var ok bool
		if sizes[k], ok = numeral.PlainInteger(scan.Cell(words, k)); !ok || len(words) != len(sizes) {
			return false
		}
	}
	for _, entry := range entries {
		row, _ := numeral.PlainInteger(entry[0])
		column, _ := numeral.PlainInteger(scan.Cell(entry, 1))
		if row > sizes[0] || column > sizes[1] {
			return false
		}
	}
	return uint64(len(entries)) == sizes[2] || (!whole && uint64(len(entries)) < sizes[2])
}
