package scan

import (
	"regexp"
	"strings"

	"github.com/tensornotebooks/tensor-notebooks/tscnb/internal/typed/numeral"
)

// A Head is the start of a file, in the views that tell formats apart.
type Head struct {
	Text  string // without leading blanks
	Root  string // the lower-case name of the first element, if this is markup
	Code  string // what follows any comments; empty for a long file of numbers
	Whole bool   // the file ends with Text
}

// NewHead looks at the start of a text.
func NewHead(t *Stream) Head {
	head := strings.TrimSpace(string(t.Head))
	code := skipComments(head)
	if code != "" && numeral.AllDigits(code[:1]) && len(head) > 200 {
		code = "" // so that no pattern is compiled for a plain edge list
	}
	return Head{Text: head, Root: rootElement(head), Code: code[:min(len(code), 4096)], Whole: t.Whole()}
}

// Matches reports whether Code starts with a pattern, in any letter case.
func (h Head) Matches(pattern string) bool {
	return h.Code != "" && regexp.MustCompile(`^(?is:`+pattern+`)`).MatchString(h.Code)
}

// HasPrefixFold is strings.HasPrefix in any letter case.
func HasPrefixFold(s, prefix string) bool {
	return len(s) >= len(prefix) && strings.EqualFold(s[:len(prefix)], prefix)
}

// rootElement returns the lower-case name of markup's first element, or "".
func rootElement(s string) string {
	for strings.HasPrefix(s, "<") {
		end := ">"
		switch {
		case HasPrefixFold(s, "<!doctype html"):
			return "html"
		case strings.HasPrefix(s, "<!--"):
			end = "-->"
		case !strings.HasPrefix(s, "<?") && !strings.HasPrefix(s, "<!"):
			name := s[1:]
			if i := strings.IndexAny(name, " \t\r\n/>"); i >= 0 {
				name = name[:i]
			}
			return strings.ToLower(name[strings.IndexByte(name, ':')+1:])
		}
		doctype := HasPrefixFold(s, "<!doctype")
		if _, s, _ = strings.Cut(s, end); doctype {
			if _, after, found := strings.Cut(s, "]>"); found && !strings.Contains(s[:len(s)-len(after)], "CDATA[") {
				s = after
			}
		}
		s = strings.TrimSpace(s)
	}
	return ""
}

// skipComments passes over the comments of every text format.
func skipComments(s string) string {
	for {
		switch s = strings.TrimSpace(s); {
		case strings.HasPrefix(s, "/*"):
			_, s, _ = strings.Cut(s, "*/")
		case strings.HasPrefix(s, "#"), strings.HasPrefix(s, "%"), strings.HasPrefix(s, "//"):
			_, s = CutLine(s)
		default:
			return s
		}
	}
}
