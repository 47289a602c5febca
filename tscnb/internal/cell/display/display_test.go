package display

import (
	"math"
	"strings"
	"testing"
)

func TestBarKeepsItsTextInertAndItsFractionInRange(t *testing.T) {
	var b Bar
	b.Update("<i>\x1b\n"+strings.Repeat("long", 50), 7)
	if html, line := b.state.html(), b.state.line(); strings.Contains(html, "<i>") || strings.ContainsAny(line, "\x1b\n") ||
		len([]rune(line)) >= 80 || !strings.Contains(line, "100%") {
		t.Errorf("the bar is %q, or %q", html, line)
	}
	if b.Update("Reading", math.NaN()); b.state.line() != "Reading…" || strings.Contains(b.state.html(), "value") {
		t.Errorf("with no known end, the bar is %q", b.state.html())
	}
}

func TestBarErasesWhatItDrew(t *testing.T) {
	drawn, erased := make(chan barState, 1), 0
	b := startBar(0, func(s barState) { drawn <- s }, func() { erased++ })
	<-drawn
	b.Close()
	b.Close()
	if erased != 1 {
		t.Errorf("it was erased %d times", erased)
	}
}
