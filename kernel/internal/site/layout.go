package site

import (
	"bytes"
	"cmp"
	_ "embed"
	"fmt"
	"html/template"
	"os"
	"path/filepath"
	"slices"

	"codeberg.org/go-fonts/stix/stix2mathregular"
	"golang.org/x/net/html"
)

var (
	//go:embed theme/layout.html
	layoutSource string
	//go:embed theme/site.css
	siteStyle string
	//go:embed theme/notebook.css
	notebookStyle string
	//go:embed theme/site.js
	siteScript string
)

// A document is one HTML file: the index, a page, or all of them.
type document struct {
	Name, Site  string // the titles of the document and of the site
	Description string
	Home        string // the address of the index, if there is one
	Cards       []*pageView
	Pages       []*pageView
	SingleFile  bool

	Style        template.CSS
	Script       template.JS
	MathFont     template.URL
	ChartsURL    template.URL
	ChartsScript template.JS
}

// A pageView is what the layout needs of a page.
type pageView struct {
	outline
	Number         int
	ID, Address    string
	Cells          []*html.Node
	Thumbnail      template.URL
	Download       template.URL
	FileName       string
	Previous, Next *pageView

	charts, formulas bool
}

// download adds the notebook to the site, and returns its address.
func (p *page) download() string {
	f := file{p.slug + ".ipynb", "application/x-ipynb+json", p.Data}
	// Under file://, a browser shows a linked file and will not save it. Only a script may bring it to site.js.
	p.site.add("notebooks", file{name: f.name + ".js", data: fmt.Appendf(nil, "document.currentScript.dataset.url = %q;\n", f.dataURL())})
	return p.site.add("notebooks", f)
}

func (p *page) view(number int, onIndex bool) *pageView {
	v := &pageView{
		outline: p.takeOutline(), Number: number, Address: p.site.address(p.slug, ""), FileName: filepath.Base(p.Path),
		Download: template.URL(p.download()),
		charts:   p.drawsCharts(),
		formulas: slices.ContainsFunc(p.snippets, func(s snippet) bool { return s.Kind != "code" }),
	}
	if p.site.options.SingleFile {
		v.ID = p.slug
	}
	if onIndex {
		v.Thumbnail = template.URL(p.thumbnail())
	}
	for _, c := range p.cells {
		if c.root.FirstChild != nil {
			v.Cells = append(v.Cells, c.root)
		}
	}
	return v
}

// layOut makes the site's HTML files.
func (s *Site) layOut() error {
	layout, err := template.New("layout").Funcs(template.FuncMap{"markup": markup}).Parse(layoutSource)
	if err != nil {
		return err
	}
	hasIndex := !s.options.SingleFile || len(s.pages) > 1
	views := make([]*pageView, len(s.pages))
	for i, p := range s.pages {
		views[i] = p.view(i+1, hasIndex)
		if i > 0 {
			views[i].Previous, views[i-1].Next = views[i-1], views[i]
		}
	}
	title := cmp.Or(s.options.Title, "Notebooks")
	documents := map[string]document{indexName: {Name: title, Site: title, Cards: views}}
	switch {
	case !hasIndex:
		documents[indexName] = document{Name: views[0].Name, Site: s.options.Title, Pages: views}
	case s.options.SingleFile:
		documents[indexName] = document{Name: title, Site: title, Cards: views, Pages: views}
	default:
		for i, v := range views {
			documents[s.pages[i].slug+".html"] = document{
				Name: v.Name + " · " + title, Site: title, Description: words(element("p", "", v.Summary...)), Pages: views[i : i+1],
			}
		}
	}
	for name, d := range documents {
		if hasIndex {
			d.Home = s.address("index", "")
		}
		if err := s.equip(&d); err != nil {
			return err
		}
		var b bytes.Buffer
		if err := layout.Execute(&b, d); err != nil {
			return err
		}
		s.files[name] = b.Bytes()
	}
	return nil
}

// equip gives a document the theme, and the font and the chart script if it needs them.
func (s *Site) equip(d *document) error {
	d.SingleFile, d.Style, d.Script = s.options.SingleFile, template.CSS(siteStyle+notebookStyle), template.JS(siteScript)
	if slices.ContainsFunc(slices.Concat(d.Cards, d.Pages), func(v *pageView) bool { return v.formulas }) {
		// Without a font made for it, a browser cannot stretch brackets or place indices well.
		d.MathFont = template.URL(s.add("assets", file{"STIXTwoMath.otf", "font/otf", stix2mathregular.TTF}))
	}
	if !slices.ContainsFunc(d.Pages, func(v *pageView) bool { return v.charts }) {
		return nil
	}
	script, err := os.ReadFile(s.options.ECharts)
	if err != nil {
		return fmt.Errorf("the chart script is missing (%w); `tscnb install` brings it", err)
	}
	if d.SingleFile {
		d.ChartsScript = template.JS(inScript(string(script)))
	} else {
		d.ChartsURL = template.URL(s.add("assets", file{name: "echarts.min.js", data: script}))
	}
	return nil
}
