package codec

import (
	"strconv"
	"strings"
	"unicode"

	"golang.org/x/text/unicode/norm"

	"github.com/tensornotebooks/tensor-notebooks/tscnb/internal/typed/numeral"
	"github.com/tensornotebooks/tensor-notebooks/tscnb/internal/words/cite"
)

// noteLookalikes warns of names that are probably one node typed in two ways.
// They stay apart, since only the user knows.
func (b *Builder) noteLookalikes(names []string) {
	seen, count, example := make(map[string]string, len(names)), 0, ""
	for _, name := range names {
		key := outline(name)
		other, twice := seen[key]
		if dotted := strings.ReplaceAll(name, " ", "."); !twice && dotted != name {
			other = dotted // as R writes it
			_, twice = b.Nodes.texts[dotted]
		}
		if !twice {
			seen[key] = name
		} else if count++; count == 1 {
			example = cite.Excerpt(other) + " and " + cite.Excerpt(name)
		}
	}
	if count > 0 {
		b.Report.Notef("Warning: names that differ from another only in case, spacing or form are separate nodes: %d, such as %s.", count, example)
	}
}

// outline is what is left of a name without its typography.
func outline(name string) string {
	name = strings.Map(func(r rune) rune {
		switch {
		case r == '‘' || r == '’':
			return '\''
		case r == '“' || r == '”':
			return '"'
		case r > unicode.MaxASCII && unicode.Is(unicode.Pd, r):
			return '-'
		case unicode.IsSpace(r) || (r > unicode.MaxASCII && unicode.Is(unicode.Cf, r)):
			return -1
		}
		return unicode.ToLower(r)
	}, norm.NFKC.String(name))
	if name != "" && numeral.AllDigits(name) {
		return "0" + strings.TrimLeft(name, "0")
	}
	if x, ok := numeral.PlainNumber(name); ok && (strings.Contains(name, "e+") || (strings.Contains(name, ".") && len(name) <= 16)) {
		return "0" + strings.TrimLeft(strconv.FormatFloat(x, 'f', -1, 64), "0")
	}
	return strings.TrimSuffix(name, ".")
}
