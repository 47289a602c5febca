package table

import (
	"fmt"
	"slices"
	"strconv"
	"strings"
	"unicode"

	"github.com/tensornotebooks/tensor-notebooks/tscnb/graphio/internal/scan"
	"github.com/tensornotebooks/tensor-notebooks/tscnb/internal/typed/numeral"
	"github.com/tensornotebooks/tensor-notebooks/tscnb/internal/words/cite"
)

// The words that mark a column, the surest first.
const (
	sourceWords   = "source src from sender payer origin orig originator debtor citing follower caller voter rater exporter von quelle absender origen origem"
	targetWords   = "target tgt trg dst dest destination to receiver recipient payee beneficiary creditor cited followee callee votee ratee importer nach ziel empfänger cible destino"
	nodeWords     = "node vertex id name user person friend account gene protein actor character author species predator prey start end"
	roleWords     = "source target tf regulator regulated bait interactor mirna drug disease customer product item movie employee manager country company head tail subject object relation predicate participant interaction"
	weightWords   = "weight weights w value amount count rating score strength synapses frequency freq volume flow gewicht betrag poids montant peso"
	rowWords      = "txn tx transaction event record row edge link interaction message order"
	relationWords = "pp pd pr rc cr gl pm mp interact interaction activate activation inhibit inhibition regulate repress bind control"
	timeWords     = "t time timestamp date datetime year month week day step"
)

// words splits a column's name, as in "FromNodeId" or "payer_account".
func words(name string) []string {
	var spaced strings.Builder
	previous := ' '
	for _, r := range name {
		if (unicode.IsUpper(r) && unicode.IsLower(previous)) || (unicode.IsDigit(r) && unicode.IsLetter(previous)) {
			spaced.WriteByte(' ')
		}
		spaced.WriteRune(unicode.ToLower(r))
		previous = r
	}
	return strings.FieldsFunc(spaced.String(), func(r rune) bool { return !unicode.IsLetter(r) && !unicode.IsDigit(r) })
}

// hasWord reports whether a name holds a word of a vocabulary, or its plural.
func hasWord(name, vocabulary string) bool {
	return slices.ContainsFunc(words(name), func(w string) bool {
		return isWord(w, vocabulary) || isWord(strings.TrimSuffix(w, "s"), vocabulary)
	})
}

func isWord(word, vocabulary string) bool {
	return word != "" && strings.Contains(" "+vocabulary+" ", " "+word+" ")
}

var spellings = strings.NewReplacer("NODEID", "_node_id", "nodeid", "_node_id", "Edge Weight", "weight")

// marked returns the columns whose names hold one of the words, with the rest of
// each name; a name that is only the word comes first.
func marked(names []string, vocabulary string) (columns []int, rests []string) {
	split := make([][]string, len(names))
	for i, name := range names {
		split[i] = words(spellings.Replace(name))
	}
	for _, alone := range []bool{true, false} {
		for word := range strings.FieldsSeq(vocabulary) {
			for i, w := range split {
				if k := slices.Index(w, word); k >= 0 && (len(w) == 1) == alone && len(w) <= 4 {
					columns, rests = append(columns, i), append(rests, strings.Join(slices.Concat(w[:k], w[k+1:]), " "))
				}
			}
		}
	}
	return columns, rests
}

// EndPairs returns the pairs of columns that are named like the ends of an edge.
func EndPairs(names []string) (pairs [][2]int) {
	if len(names) > 1000 || share(names, numeral.AllDigits) == 1 {
		return nil
	}
	sources, sourceRests := marked(names, sourceWords)
	targets, targetRests := marked(names, targetWords)
	for i, s := range sources {
		for k, t := range targets {
			if s != t && sourceRests[i] == targetRests[k] {
				pairs = append(pairs, [2]int{s, t})
			}
		}
	}
	if len(pairs) == 0 && len(sources) == 1 && len(targets) == 1 && sources[0] != targets[0] &&
		len(words(names[sources[0]])) <= 2 && len(words(names[targets[0]])) <= 2 {
		return [][2]int{{sources[0], targets[0]}}
	}
	if len(pairs) > 0 {
		return partnersFirst(pairs, names)
	}
	bare := make([]string, len(names))
	for i, name := range names {
		bare[i] = strings.Join(words(name), "")
	}
	if s, t := slices.Index(names, "_start"), slices.Index(names, "_end"); s >= 0 && t >= 0 {
		return [][2]int{{s, t}} // Neo4j's
	}
	for _, pair := range [][2]string{{"node1", "node2"}, {"nodea", "nodeb"}, {"id1", "id2"}, {"vertex1", "vertex2"}, {"startid", "endid"}, {"parent", "child"}, {"ego", "alter"}} {
		if s, t := slices.Index(bare, pair[0]), slices.Index(bare, pair[1]); s >= 0 && t >= 0 {
			return [][2]int{{s, t}}
		}
	}
	return nil
}

// partnersFirst drops a pair such as "source" and "to" if one of them has its own partner.
func partnersFirst(pairs [][2]int, names []string) [][2]int {
	family := func(i int) [2]bool {
		return [2]bool{hasWord(names[i], "from to von nach"), hasWord(names[i], "source src origin target tgt trg dst dest destination")}
	}
	return slices.DeleteFunc(slices.Clone(pairs), func(p [2]int) bool {
		return family(p[0]) != family(p[1]) && slices.ContainsFunc(pairs, func(q [2]int) bool { return family(q[0]) == family(q[1]) && (q[0] == p[0] || q[1] == p[1]) })
	})
}

// twins reports whether two names are the first and the second of a sort, as
// "Protein A" and "Protein B" are, or "Account" and pandas's "Account.1".
func twins(first, second string) bool {
	a, b := words(first), words(second)
	if len(a) > 0 && (slices.Equal(a, b) || second == first+".1") {
		return true
	}
	if len(a) != len(b) || len(a) < 2 {
		return false
	}
	differences := ""
	for k := range a {
		if a[k] != b[k] {
			differences += a[k] + "/" + b[k]
		}
	}
	return isWord(differences, "a/b 1/2 0/1 i/j x/y u/v one/two first/second left/right start/end home/away debit/credit")
}

func isIndexName(name string) bool {
	return slices.Contains([]string{"", "id", "index", "no", "nr", "row", "edge", "edge id", "unnamed 0"}, strings.Join(words(name), " "))
}

func isTotalName(name string) bool {
	return name == "All" || slices.Contains([]string{"total", "totals", "grand total", "subtotal", "sum", "summe", "gesamt"}, strings.Join(words(name), " "))
}

// FindColumn resolves a column given by name or by number from 1.
func FindColumn(option, asked string, names []string, width int) (int, error) {
	if i := scan.IndexFold(names, strings.TrimSpace(asked)); i >= 0 {
		return i, nil
	}
	if n, err := strconv.Atoi(asked); err == nil && n >= 1 && n <= width {
		return n - 1, nil
	}
	if names == nil {
		return 0, fmt.Errorf("%s asks for column %q, but the table has no header: give a number from 1 to %d, or name the columns with Columns", option, asked, width)
	}
	return 0, fmt.Errorf("%s asks for column %q: choose one of %s", option, asked, cite.Listed(names))
}
