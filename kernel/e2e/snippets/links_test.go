package snippets

import (
	"os"
	"path"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/tensornotebooks/tensor-notebooks/kernel/internal/labtest"
)

var (
	localLink   = regexp.MustCompile(`(?:\]\(|src=")([^):"#]*)(?:#([^)]*))?[)"]`)
	codeSpan    = regexp.MustCompile("`[^`\n]+`")
	heading     = regexp.MustCompile(`(?m)^#+ (.*)`)
	punctuation = regexp.MustCompile(`[^\pL\pN _-]`)
)

// anchors returns the names that GitHub gives to a page's headings.
func anchors(markdown []byte) (names []string) {
	for _, h := range heading.FindAllStringSubmatch(string(markdown), -1) {
		names = append(names, strings.ReplaceAll(strings.ToLower(punctuation.ReplaceAllString(h[1], "")), " ", "-"))
	}
	return names
}

func TestLinksWorkAndReachEveryPage(t *testing.T) {
	pages, reached := manual(t), map[string]bool{"README.md": true}
	for page, markdown := range pages {
		for _, link := range localLink.FindAllStringSubmatch(codeSpan.ReplaceAllString(string(markdown), ""), -1) {
			target, anchor := page, link[2]
			if link[1] != "" {
				target = path.Join(path.Dir(page), link[1])
				reached[target] = true
			}
			if _, err := os.Stat(filepath.Join(labtest.Root, target)); err != nil {
				t.Errorf("%s links to %s, which does not exist", page, target)
			} else if anchor != "" && !slices.Contains(anchors(pages[target]), anchor) {
				t.Errorf("%s links to %s, which has no heading #%s", page, target, anchor)
			}
		}
	}
	for page := range pages {
		if !reached[page] {
			t.Errorf("no page links to %s", page)
		}
	}
}
