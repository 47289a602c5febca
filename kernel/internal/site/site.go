// Package site turns executed notebooks into a static site that asks for
// nothing outside itself.
//
// Each notebook becomes a tree of HTML nodes, which is refined in passes:
// anchors, then links and files, then formulas and code, then the outline.
// As in JupyterLab, Markdown is sanitised and a cell's output is trusted.
// The whole site is made in memory before any of it is written.
package site

import (
	"context"
	"crypto/sha256"
	"encoding/base64"
	"fmt"
	"maps"
	"net/url"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
)

// A Notebook is an executed notebook. Its relative links start from Path.
type Notebook struct {
	Path string
	Data []byte
}

// Options say how to build a site.
type Options struct {
	Title      string // of the index
	SingleFile bool
	Python     string // an interpreter that has Pygments and math-core
	ECharts    string // the path of the chart script
}

// A Site is ready to be saved.
type Site struct {
	// Warnings name what could not be published as written, each with its notebook and cell.
	Warnings []string
	// Included lists the files on disk, other than notebooks, that the site holds a copy of.
	Included []string

	options Options
	pages   []*page
	files   map[string][]byte // by their path in the site
}

const indexName = "index.html"

// Build makes a site of the notebooks, in their order.
func Build(ctx context.Context, notebooks []Notebook, o Options) (*Site, error) {
	s := &Site{options: o, files: map[string][]byte{}}
	s.files[".nojekyll"] = nil // or GitHub Pages would hide names that begin with an underscore
	taken := map[string]bool{"index": true}
	for _, n := range notebooks {
		p, err := s.newPage(n, unique(slug(n.Path), taken))
		if err != nil {
			return nil, fmt.Errorf("%s: %w", n.Path, err)
		}
		s.pages = append(s.pages, p)
	}
	for _, p := range s.pages {
		p.resolve()
	}
	if err := s.typeset(ctx); err != nil {
		return nil, err
	}
	included := map[string]bool{}
	for _, p := range s.pages {
		for _, c := range p.cells {
			for _, warning := range c.warnings {
				s.Warnings = append(s.Warnings, fmt.Sprintf("%s: cell %d: %s", p.Path, c.number, warning))
			}
		}
		maps.Copy(included, p.included)
	}
	s.Included = slices.Sorted(maps.Keys(included))
	return s, s.layOut()
}

var unsafeInName = regexp.MustCompile(`[^\pL\pM\pN_]+`)

// stem returns a notebook's name without its folder and extension.
func stem(path string) string { return strings.TrimSuffix(filepath.Base(path), filepath.Ext(path)) }

// slug returns a name for a notebook's page that any file system and server accepts.
func slug(path string) string {
	if name := strings.Trim(unsafeInName.ReplaceAllString(stem(path), "-"), "-"); name != "" {
		return name
	}
	return "notebook"
}

// unique numbers a name that is taken. Case is ignored, as some file systems do.
func unique(name string, taken map[string]bool) string {
	free := name
	for n := 2; taken[strings.ToLower(free)]; n++ {
		free = fmt.Sprintf("%s-%d", name, n)
	}
	taken[strings.ToLower(free)] = true
	return free
}

// A file is something that a page loads or offers.
type file struct {
	name, mime string
	data       []byte
}

func (f file) dataURL() string {
	return "data:" + strings.ReplaceAll(f.mime, " ", "") + ";base64," + base64.StdEncoding.EncodeToString(f.data)
}

// add puts a file in a folder of the site, and returns its address from any page.
func (s *Site) add(folder string, f file) string {
	if s.options.SingleFile {
		return f.dataURL()
	}
	path := folder + "/" + f.name
	s.files[path] = f.data
	return (&url.URL{Path: path}).EscapedPath()
}

// addUnique is add for a file whose name another may share.
func (s *Site) addUnique(f file) string {
	sum := sha256.Sum256(f.data)
	return s.add(fmt.Sprintf("files/%x", sum[:6]), f)
}

// address returns the link to a page, or to the element with an id in it.
func (s *Site) address(slug, id string) string {
	u := url.URL{Fragment: id}
	if !s.options.SingleFile {
		u.Path = slug + ".html"
	} else if id == "" {
		u.Fragment = slug
	}
	return u.String()
}
