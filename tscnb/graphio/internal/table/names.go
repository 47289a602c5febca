package table

import (
	"cmp"
	"maps"
	"math"
	"slices"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/tensornotebooks/tensor-notebooks/tscnb/graphio/internal/codec"
	"github.com/tensornotebooks/tensor-notebooks/tscnb/internal/store/sheetcsv"
	"github.com/tensornotebooks/tensor-notebooks/tscnb/internal/typed/numeral"
	"github.com/tensornotebooks/tensor-notebooks/tscnb/internal/words/cite"
)

// tidyNames mends what only the whole table shows about its names. A name that
// has a row of its own is meant as it is written.
func (t *edgeTable) tidyNames() {
	if !t.b.Nodes.HasText() {
		return
	}
	t.unguardNames()
	if strings.EqualFold(t.opt.NodeName, codec.None) {
		return
	}
	t.dropGaps()
	s := t.sides()
	mergeSpellings(t.b, s.sources, s.targets, t.declared)
}

// unguardNames takes off the apostrophes that Save puts before names such as 007.
// If the file also holds such a name bare, the apostrophes are part of the names.
func (t *edgeTable) unguardNames() {
	if t.guarded.Count == 0 {
		return
	}
	bare := map[string]string{}
	for _, written := range t.b.Nodes.Names() {
		if name := sheetcsv.Unguard(written); name != written {
			if _, taken := t.b.Nodes.Lookup(name); taken && sheetcsv.Unguard(name) == name {
				t.b.Report.Notef("Apostrophes are kept as part of the names, as the file holds both %s and %s.", cite.Excerpt(name), cite.Excerpt(written))
				return
			}
			bare[written] = name
		}
	}
	t.b.Respell(bare)
	t.guarded.Report(&t.b.Report, "Names read without the apostrophe that keeps them text in a spreadsheet")
}

// dropGaps leaves out the edges to NA and its like, which would make a hub.
func (t *edgeTable) dropGaps() {
	b, gone := t.b, map[string]string{}
	for _, name := range gaps(b.Nodes.Names()) {
		if !t.declared[name] {
			gone[name] = ""
		}
	}
	if len(gone) == 0 {
		return
	}
	names, listed := b.Nodes.Names(), cite.Listed(slices.Sorted(maps.Keys(gone)))
	touches := func(e codec.Listed) bool {
		_, from := gone[names[e.From]]
		_, to := gone[names[e.To]]
		return from || to
	}
	if uses := count(slices.Collect(b.Listed()), touches); uses == 1 && t.heading == nil {
		b.Report.Notef("Warning: %s may mark a missing value, but is used once, and was kept as a node.", listed)
		return
	}
	dropped := b.DropEdges(touches)
	b.Respell(gone)
	b.Report.Notef("Warning: rows whose source or target is missing (%s) give no edge: %d. If these are names, %s.", listed, dropped, setting("NodeName", codec.None))
}

// gaps returns the names that stand for no node: a spreadsheet's errors, and
// words such as NA where all the other names are numbers.
func gaps(names []string) []string {
	var found []string
	numbered := true
	for _, name := range names {
		if isMissing(name) {
			found = append(found, name)
		} else if numbered {
			_, numbered = wholeNumber(name)
		}
	}
	if numbered && len(names) >= len(found)+2 {
		return found
	}
	return slices.DeleteFunc(found, func(name string) bool { return !isSheetError(name) })
}

func isMissing(value string) bool {
	return len(value) <= len("#GETTING_DATA") && (numeral.Missing(value) || isSheetError(value) || value == "<NA>")
}

func isSheetError(value string) bool {
	return strings.HasPrefix(value, "#") && isWord(value, "#N/A #REF! #NAME? #VALUE! #DIV/0! #NUM! #NULL! #SPILL! #CALC! #GETTING_DATA")
}

// wholeNumber returns the plain form of a number such as 12, 12.0 or 1e+05.
func wholeNumber(s string) (plain string, ok bool) {
	if numeral.CanonicalInteger(s) {
		return s, true
	}
	if before, _, _ := strings.Cut(s, "."); !numeral.CanonicalInteger(before) && !strings.Contains(s, "e+") {
		return "", false
	}
	x, ok := numeral.PlainNumber(s)
	if !ok || x != math.Trunc(x) || math.Abs(x) >= 1<<53 {
		return "", false
	}
	return strconv.FormatInt(int64(x), 10), true
}

// mergeSpellings joins the nodes that two columns, or a matrix's two axes, spell differently.
func mergeSpellings(b *codec.Builder, first, second []string, declared map[string]bool) {
	respelled, how := respellings(first, second)
	written := slices.Sorted(maps.Keys(respelled))
	if len(written) == 0 || slices.ContainsFunc(written, func(name string) bool { return declared[name] }) {
		return
	}
	// A table that pairs each name with its other spelling is about the spellings.
	names, edges, loops := b.Nodes.Names(), 0, 0
	for e := range b.Listed() {
		from, to := names[e.From], names[e.To]
		if edges++; cmp.Or(respelled[from], from) == cmp.Or(respelled[to], to) {
			loops++
		}
	}
	if loops == edges {
		return
	}
	b.Respell(respelled)
	b.Report.Notef("The sources and the targets spell the same names in two ways (%s), so %s was read as %s. Names changed: %d. To keep them apart, %s.",
		how, cite.Excerpt(written[0]), cite.Excerpt(respelled[written[0]]), len(written), setting("NodeName", codec.None))
}

// respellings maps names to their proper spelling, if the whole of one list is
// spelled in a way of its own, and says what way that is.
func respellings(first, second []string) (respelled map[string]string, how string) {
	if respelled = asNumbers(first, second); respelled != nil {
		return respelled, "as integers and as floats"
	}
	for _, way := range []struct {
		how   string
		spell func(string) string
	}{{"as R names columns", rName}, {"in capitals", strings.ToUpper}, {"in small letters", strings.ToLower}} {
		if respelled = spelledBy(way.spell, first, second); respelled == nil {
			respelled = spelledBy(way.spell, second, first)
		}
		if respelled != nil {
			return respelled, way.how
		}
	}
	return nil, ""
}

// asNumbers applies if both lists hold whole numbers, each list spells a number
// in one way, and some number is spelled in two.
func asNumbers(first, second []string) map[string]string {
	respelled, spellings, differ := map[string]string{}, [2]map[string]string{{}, {}}, false
	for side, names := range [][]string{first, second} {
		for _, name := range names {
			plain, ok := wholeNumber(strings.TrimSuffix(name, ",0"))
			if !ok || spellings[side][plain] != "" {
				return nil
			}
			if spellings[side][plain] = name; plain != name {
				respelled[name] = plain
			}
			differ = differ || cmp.Or(spellings[0][plain], name) != name
		}
	}
	if !differ {
		return nil
	}
	return respelled
}

// spelledBy applies if spell could have made all the copies, and did make at
// least half of the shorter list from the originals.
func spelledBy(spell func(string) string, originals, copies []string) map[string]string {
	changes := func(name string) bool { return spell(name) != name }
	if slices.ContainsFunc(copies, changes) || !slices.ContainsFunc(originals, changes) {
		return nil
	}
	origins := make(map[string]string, len(originals))
	for _, name := range originals {
		if origins[spell(name)] != "" {
			return nil
		}
		origins[spell(name)] = name
	}
	respelled, matched := map[string]string{}, 0
	for _, name := range copies {
		if origin := origins[name]; origin != "" {
			if matched++; origin != name {
				respelled[name] = origin
			}
		}
	}
	if len(respelled) == 0 || 2*matched < min(len(originals), len(copies)) {
		return nil
	}
	return respelled
}

// rName returns a name as R's make.names does.
func rName(name string) string {
	if first, _ := utf8.DecodeRuneInString(name); !unicode.IsLetter(first) && first != '.' {
		name = "X" + name
	}
	return strings.Map(func(r rune) rune {
		if isLetterOrDigit(r) || r == '_' {
			return r
		}
		return '.'
	}, name)
}
