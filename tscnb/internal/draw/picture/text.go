package picture

import (
	"strings"
	"unicode"

	"gonum.org/v1/plot/font"
	"gonum.org/v1/plot/text"
	"gonum.org/v1/plot/vg"

	"github.com/tensornotebooks/tensor-notebooks/tscnb/internal/draw/scene"
)

var sans = font.Font{Typeface: "Liberation", Variant: "Sans"}

func face(size float64) font.Face { return font.DefaultCache.Lookup(sans, vg.Length(size)) }

// restyle gives a style our font. Its handler is the plain one, so that a name is never read as LaTeX.
func restyle(s *text.Style, size vg.Length, hex string) {
	s.Font, s.Color, s.Handler = font.From(sans, size), scene.RGB(hex), text.Plain{Fonts: font.DefaultCache}
}

func textWidth(text string, size float64) float64 {
	f := face(size)
	return float64(f.Width(text))
}

// printable replaces what would break a line or an XML file.
func printable(text string) string {
	return strings.Map(func(r rune) rune {
		if unicode.IsControl(r) || r == 0xfffe || r == 0xffff {
			return ' '
		}
		return r
	}, text)
}

// inFont replaces the characters that the font lacks with a box.
func inFont(f font.Face, text string) string {
	return strings.Map(func(r rune) rune {
		if index, err := f.Face.GlyphIndex(nil, r); err != nil || index == 0 {
			return '□'
		}
		return r
	}, text)
}

func wrap(text string, width, size float64) []string {
	lines := pack(strings.Fields(text), " ", width, size)
	for i, line := range lines {
		lines[i] = clip(line, width, size)
	}
	return lines
}

// pack joins as many parts as fit on each line.
func pack(parts []string, glue string, width, size float64) (lines []string) {
	for _, part := range parts {
		if last := len(lines) - 1; last >= 0 && textWidth(lines[last]+glue+part, size) <= width {
			lines[last] += glue + part
		} else {
			lines = append(lines, part)
		}
	}
	return lines
}

// clip shortens text until it fits.
func clip(text string, width, size float64) string {
	runes := []rune(text)
	for keep := min(len(runes), int(width)); keep > 1 && textWidth(text, size) > width; keep-- {
		text = string(runes[:keep-1]) + "…"
	}
	return text
}
