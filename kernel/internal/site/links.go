package site

import (
	"cmp"
	"encoding/base64"
	"errors"
	"fmt"
	"io/fs"
	"maps"
	"mime"
	"net/url"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"

	"golang.org/x/net/html"

	"github.com/tensornotebooks/tensor-notebooks/kernel/internal/files"
)

// loaders gives, for each element that loads something, the attributes that say what.
var loaders = map[string][]string{
	"img": {"src"}, "audio": {"src"}, "video": {"src", "poster"}, "source": {"src"}, "track": {"src"},
	"script": {"src"}, "link": {"href"}, "iframe": {"src"}, "embed": {"src"}, "object": {"data"},
}

var (
	outside    = regexp.MustCompile(`(?i)^(https?:|ftp:|mailto:|tel:|//)`)
	hasScheme  = regexp.MustCompile(`^[a-zA-Z][a-zA-Z0-9+.-]*:`)
	mediaTypes = regexp.MustCompile(`^(image|audio|video)/`)
)

// resolve points every link and picture of the page at something in the site.
func (p *page) resolve() {
	for _, c := range p.cells {
		for _, root := range slices.Concat(c.prose, c.displays) {
			trusted := slices.Contains(c.displays, root)
			for _, n := range elements(root) {
				if n.Data == "a" {
					c.resolveLink(n, trusted)
				}
				for _, key := range loaders[n.Data] {
					c.resolveSource(n, key)
				}
			}
		}
	}
}

// split returns the file and the anchor that a relative address names.
func split(address string) (path, anchor string) {
	path, anchor, _ = strings.Cut(address, "#")
	path, _, _ = strings.Cut(path, "?")
	return unescape(path), unescape(anchor)
}

// unescape also accepts an address with a bare percent sign, as browsers do.
func unescape(s string) string {
	if plain, err := url.PathUnescape(s); err == nil {
		return plain
	}
	return s
}

func (c *cell) resolveLink(a *html.Node, trusted bool) {
	address := strings.TrimSpace(attr(a, "href"))
	path, anchor := split(address)
	isAttachment := strings.HasPrefix(address, "attachment:")
	if address == "" || outside.MatchString(address) || trusted && (path == "" || hasScheme.MatchString(address)) {
		return
	}
	target := c.page
	if path != "" {
		target = c.page.site.pageAt(c.page.locate(path))
	}
	if target != nil {
		id := cmp.Or(target.anchors[anchor], target.anchors[loosely(anchor)])
		if anchor == "" {
			id = ""
		} else if id == "" {
			c.warn("the link to %s leads to the top of the page: no heading there has that name", shorten(address))
		}
		setAttr(a, "href", c.page.site.address(target.slug, id))
		return
	}
	f, err := file{}, errors.New("that notebook is not in the site: publish it too")
	if isAttachment || !strings.EqualFold(filepath.Ext(path), ".ipynb") {
		f, err = c.read(address)
	}
	if err != nil {
		c.warn("the link to %s is shown as text: %v", shorten(address), err)
		setAttr(a, "href", "")
		return
	}
	setAttr(a, "href", c.page.site.addUnique(f))
	if c.page.site.options.SingleFile { // browsers refuse to go to a data URL
		setAttr(a, "download", f.name)
	}
}

func (s *Site) pageAt(path string) *page {
	for _, p := range s.pages {
		if files.Same(p.Path, path) {
			return p
		}
	}
	return nil
}

func (p *page) locate(path string) string {
	return filepath.Join(filepath.Dir(p.Path), filepath.FromSlash(path))
}

// resolveSource brings what an element loads into the site.
func (c *cell) resolveSource(n *html.Node, key string) {
	address := strings.TrimSpace(attr(n, key))
	switch {
	case address == "" || address == "about:blank":
	case strings.HasPrefix(address, "data:"):
		if f, err := decodeDataURL(address); err == nil && n.Data == "img" {
			c.addPicture(n, f)
		}
	case outside.MatchString(address) && n.Data == "script" && strings.HasSuffix(address, "/echarts.min.js"):
		replace(n) // as go-echarts writes it; the site has its own copy
	case outside.MatchString(address):
		c.warn("%s is not loaded, since the site makes no outside request: save it beside the notebook", shorten(address))
		c.leaveOut(n, key, address)
	default:
		f, err := c.read(address)
		if err != nil {
			c.warn("%s is left out: %v", shorten(address), err)
			c.leaveOut(n, key, "")
			return
		}
		setAttr(n, key, c.page.site.addUnique(f))
		if n.Data == "img" {
			c.addPicture(n, f)
		}
	}
}

// leaveOut stops an element from loading. A picture or frame gives way to its description, linked if it can be.
func (c *cell) leaveOut(n *html.Node, key, link string) {
	if n.Data != "img" && n.Data != "iframe" {
		setAttr(n, key, "")
		return
	}
	note := element("span", "absent", textNode(cmp.Or(attr(n, "alt"), attr(n, "title"), shorten(attr(n, key)))))
	if link != "" && !inside(n, "a") {
		note = element("a", "", note)
		setAttr(note, "href", link)
	}
	replace(n, note)
}

func decodeDataURL(address string) (file, error) {
	kind, content, _ := strings.Cut(strings.TrimPrefix(address, "data:"), ",")
	kind, isBase64 := strings.CutSuffix(kind, ";base64")
	if !isBase64 {
		return file{mime: kind, data: []byte(unescape(content))}, nil
	}
	data, err := base64.StdEncoding.DecodeString(content)
	return file{mime: kind, data: data}, err
}

// read returns the attachment or the local file at an address.
func (c *cell) read(address string) (file, error) {
	if name, ok := strings.CutPrefix(address, "attachment:"); ok {
		return c.attachment(name)
	}
	path, _ := split(address)
	if hasScheme.MatchString(address) || strings.HasPrefix(path, "/") {
		return file{}, errors.New("give a web address, or a path relative to the notebook")
	}
	path = c.page.locate(path)
	f, err := readLocal(filepath.Dir(c.page.Path), path)
	if errors.Is(err, fs.ErrNotExist) {
		return file{}, fmt.Errorf("there is no file %s", path)
	}
	if err == nil {
		c.page.included[path] = true
	}
	return f, err
}

func (c *cell) attachment(name string) (file, error) {
	forms := c.Attachments[name]
	if forms == nil {
		name = unescape(name)
		forms = c.Attachments[name]
	}
	if len(forms) == 0 {
		return file{}, errors.New("the cell has no such attachment: paste it in again")
	}
	kind := slices.Min(slices.Collect(maps.Keys(forms)))
	f, err := decodeDataURL(bundled(kind, string(forms[kind])))
	if err != nil {
		return file{}, errors.New("the attachment is damaged: paste it in again")
	}
	f.name = slug(name) + extensionFor(kind)
	return f, nil
}

func extensionFor(kind string) string {
	_, subtype, _ := strings.Cut(strings.TrimSuffix(kind, "+xml"), "/")
	return "." + slug(subtype+".")
}

// readLocal reads a file for the public. A picture, sound or film may be
// anywhere. Anything else must be in plain sight under dir, so that a stray
// link in someone else's notebook cannot publish a private file.
func readLocal(dir, path string) (file, error) {
	var resolved [2]string
	for i, name := range []string{dir, path} {
		name, err := filepath.Abs(name)
		if err == nil {
			resolved[i], err = filepath.EvalSymlinks(name)
		}
		if err != nil {
			return file{}, err
		}
	}
	if info, err := os.Stat(path); err != nil || !info.Mode().IsRegular() {
		return file{}, cmp.Or(err, errors.New("it is not a file: name one"))
	}
	kind := cmp.Or(mime.TypeByExtension(filepath.Ext(resolved[1])), "application/octet-stream")
	within, err := filepath.Rel(resolved[0], resolved[1])
	if !mediaTypes.MatchString(kind) && (err != nil || strings.Contains("/"+filepath.ToSlash(within), "/.")) {
		return file{}, errors.New("the file is hidden, or outside the notebook's folder: put a copy beside the notebook")
	}
	data, err := os.ReadFile(path)
	return file{filepath.Base(path), kind, data}, err
}
