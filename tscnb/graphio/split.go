package graphio

import (
	"errors"
	"strings"
)

var errOpenQuote = errors.New(`a quote is opened and never closed: close it, and write a quote inside a name as ""`)

// A splitter cuts text into records and cells. Unlike encoding/csv it splits at
// runs of blanks, ends lines at a lone CR, and trims only what is not quoted.
type splitter struct {
	delimiter byte // ' ' is any run of spaces and tabs
	cells     []string
}

// cutLine returns the first line, and what follows its CR, LF or CRLF.
func cutLine(s string) (line, rest string) {
	for i := range len(s) {
		if c := s[i]; c == '\n' || c == '\r' {
			if strings.HasPrefix(s[i:], "\r\n") {
				return s[:i], s[i+2:]
			}
			return s[:i], s[i+1:]
		}
	}
	return s, ""
}

func countLines(s string) int {
	return strings.Count(s, "\n") + strings.Count(s, "\r") - strings.Count(s, "\r\n")
}

func (p *splitter) blank(c byte) bool { return c == ' ' || (c == '\t' && p.delimiter != '\t') }

func (p *splitter) ends(c byte) bool {
	return c == p.delimiter || c == '\n' || c == '\r' || (c == '\t' && p.delimiter == ' ')
}

func (p *splitter) skipBlanks(s string) string {
	for s != "" && p.blank(s[0]) {
		s = s[1:]
	}
	return s
}

// record splits the first record into p.cells, which the next call reuses.
func (p *splitter) record(s string) (rest string, lines int, err error) {
	p.cells, lines = p.cells[:0], 1
	s = strings.TrimPrefix(s, bom) // files joined end to end
	for {
		s = p.skipBlanks(s)
		if p.delimiter == ' ' && (s == "" || p.ends(s[0]) || (len(p.cells) >= 2 && s[0] == '#')) {
			break
		}
		value, after, taken := "", s, false
		if s != "" && s[0] == '"' {
			if value, after, taken, err = p.quoted(s); err != nil {
				return s, lines, err
			}
			lines += countLines(value)
		} else if len(p.cells) == 2 && strings.HasPrefix(s, "{") {
			line, _ := cutLine(s)
			value, after = strings.TrimSpace(line), s[len(line):]
			taken = isDict(value)
		}
		if !taken {
			i := 0
			for i < len(s) && !p.ends(s[i]) {
				i++
			}
			value, after = strings.TrimSpace(s[:i]), s[i:]
		}
		p.cells, s = append(p.cells, value), after
		if p.delimiter != ' ' {
			if s == "" || s[0] != p.delimiter {
				break
			}
			s = s[1:]
		}
	}
	_, rest = cutLine(s)
	return rest, lines, nil
}

// quoted reads a cell in quotes. One such as `"Big" Jim` is not taken.
func (p *splitter) quoted(s string) (value, rest string, taken bool, err error) {
	for i := 1; ; i += 2 {
		k := strings.IndexByte(s[i:], '"')
		if k < 0 {
			return "", s, false, errOpenQuote
		}
		if i += k; strings.HasPrefix(s[i:], `""`) {
			continue
		}
		value, rest = s[1:i], s[i+1:]
		if p.delimiter != ' ' {
			rest = p.skipBlanks(rest)
		}
		switch {
		case rest == "" || p.ends(rest[0]):
			return strings.ReplaceAll(value, `""`, `"`), rest, true, nil
		case strings.ContainsFunc(value, func(r rune) bool { return r < 128 && p.ends(byte(r)) }):
			return "", s, false, errors.New(`a quoted cell goes on after its closing quote: look for an unclosed quote, and write a quote inside a name as ""`)
		}
		return "", s, false, nil
	}
}

// isDict reports whether s is the Python dictionary that networkx puts after an edge.
func isDict(s string) bool {
	return s == "{}" || ((strings.HasPrefix(s, "{'") || strings.HasPrefix(s, `{"`)) && strings.HasSuffix(s, "}"))
}

// dictAttrs returns a dictionary's entries. Nested values are left as text.
func dictAttrs(dict string) []attr {
	var attrs []attr
	var key string
	var quote byte
	clean := func(s string) string {
		s = strings.TrimSpace(s)
		if _, inner, wrapped := strings.Cut(s, "("); wrapped && strings.HasPrefix(s, "np.") {
			s = strings.TrimSuffix(inner, ")")
		}
		if len(s) >= 2 && (s[0] == '\'' || s[0] == '"') {
			return s[1 : len(s)-1]
		}
		return s
	}
	for i, start, depth := 1, 1, 0; i < len(dict); i++ {
		switch c := dict[i]; {
		case quote != 0 && c == '\\':
			i++
		case quote != 0:
			if c == quote {
				quote = 0
			}
		case c == '\'' || c == '"':
			quote = c
		case depth == 0 && c == ':':
			key, start = clean(dict[start:i]), i+1
		case depth == 0 && (c == ',' || c == '}') && key != "":
			attrs = append(attrs, attr{key, clean(dict[start:i])})
			key, start = "", i+1
		case c == '(' || c == '[' || c == '{':
			depth++
		case c == ')' || c == ']' || c == '}':
			depth--
		}
	}
	return attrs
}
