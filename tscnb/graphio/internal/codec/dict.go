package codec

import (
	"strings"
)

// DictAttrs returns a Python dictionary's entries. Nested values are left as text.
func DictAttrs(dict string) []Attr {
	var attrs []Attr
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
			attrs = append(attrs, Attr{Name: key, Value: clean(dict[start:i])})
			key, start = "", i+1
		case c == '(' || c == '[' || c == '{':
			depth++
		case c == ')' || c == ']' || c == '}':
			depth--
		}
	}
	return attrs
}
