package main

import (
	"fmt"
	"io"
	"strconv"
	"strings"
	"unicode"
)

func printNotes(w io.Writer, notes []string) {
	for _, note := range notes {
		fmt.Fprintln(w, printable(note))
	}
}

// printable quotes text that a terminal would act on.
func printable(text string) string {
	if strings.ContainsFunc(text, unicode.IsControl) {
		return strconv.Quote(text)
	}
	return text
}
