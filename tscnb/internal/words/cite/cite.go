// Package cite quotes a user's text in messages.
package cite

import (
	"fmt"
	"strconv"
)

// Excerpt quotes the start of a user's text for a message.
func Excerpt(s string) string {
	count := 0
	for i := range s {
		if count++; count > 60 {
			return strconv.Quote(s[:i] + "…")
		}
	}
	return strconv.Quote(s)
}

// Listed quotes the first few of a user's names for a message.
func Listed(names []string) string {
	text := ""
	for i, name := range names {
		if i == 20 {
			return fmt.Sprintf("%s and %d more", text, len(names)-i)
		} else if i > 0 {
			text += ", "
		}
		text += Excerpt(name)
	}
	return text
}
