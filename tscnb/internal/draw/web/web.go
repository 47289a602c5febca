// Package web writes a scene or a table as HTML, and as Markdown for exports.
//
// A figure has a picture, and a script that swaps the picture for a
// live chart. The script is the same for all figures of a kind; everything
// about one figure is JSON, and users' text only ever becomes text nodes.
// Charts are built with go-echarts, whose renderer is not used: it does not escape names.
package web

import (
	"bytes"
	"cmp"
	"compress/flate"
	"embed"
	"encoding/base64"
	"encoding/json"
	"fmt"
	"hash/crc32"
	"html"
	"strings"

	"github.com/tensornotebooks/tensor-notebooks/tscnb/internal/draw/picture"
	"github.com/tensornotebooks/tensor-notebooks/tscnb/internal/draw/scene"
)

// The scripts and styles are joined and shrunk into built, which is committed so that users need no tool for it.
//go:generate go run github.com/evanw/esbuild/cmd/esbuild@v0.28.2 --bundle --minify --global-name=tscnb --target=es2022 --log-level=warning --outdir=built chart.js heat.js tools.js sweep.js explore.js live.js own.js table.js socket.js figure.css view.css table.css

//go:embed built *.html
var files embed.FS

func asset(name string) string {
	source, err := files.ReadFile(name)
	if err != nil {
		panic(err) // the files are compiled in
	}
	return strings.TrimSpace(string(source))
}

// A Part is HTML, and the script that brings it to life. Exporters take the HTML
// as content, so it holds no script, and no style but inline ones.
type Part struct{ HTML, Script string }

// call returns a script that evaluates code, in which tscnb holds a built script's exports.
// Jupyter names the output's own element, which a plain page does not.
func call(script, code string) string {
	return fmt.Sprintf(`(element=>{%s%s})(typeof element=="object"&&element?.nodeType?element:null)`, asset("built/"+script), code)
}

// given is what a script needs to start: the id of its HTML, its data and its styles.
func given(data []byte, styles ...string) (id, value string) {
	var style strings.Builder
	for _, name := range styles {
		style.WriteString(asset("built/" + name))
	}
	id = fmt.Sprintf("%08x", crc32.ChecksumIEEE(data))
	return id, fmt.Sprintf("{id:%q,style:%q,element,data:%s}", id, style.String(), data)
}

// fill replaces each {{name}} in an asset, in one pass, so that a value is never read as a name.
func fill(name string, pairs ...string) string {
	for i := 0; i < len(pairs); i += 2 {
		pairs[i] = "{{" + pairs[i] + "}}"
	}
	return strings.NewReplacer(pairs...).Replace(asset(name))
}

// payload is what the script is given.
type payload struct {
	Alt      string          `json:"alt"`
	Chart    *chart          `json:"chart,omitempty"`
	Network  *scene.Network  `json:"network,omitempty"`
	Heat     *heat           `json:"heat,omitempty"`
	Sweep    *scene.Sweep    `json:"sweep,omitempty"`
	Explorer *scene.Explorer `json:"explorer,omitempty"`
	Own      *own            `json:"own,omitempty"`
	Limits   map[string]int  `json:"limits,omitempty"`
}

// limits are those of package scene, as limits.js names them.
var limits = map[string]int{
	"crowd": scene.Crowd, "fewNodes": scene.FewNodes, "mostDrawn": scene.MostDrawn,
	"mostKeys": scene.MostKeys, "mostMarks": scene.MostMarks, "mostLeaders": scene.MostLeaders,
}

// Figure returns the HTML of a scene, with its picture inside.
func Figure(s *scene.Scene) (string, error) {
	png, err := picture.Encode(s, "preview")
	if err != nil {
		return "", err
	}
	still := fill("picture.html", "png", base64.StdEncoding.EncodeToString(png), "alt", html.EscapeString(s.Alt), "width", fmt.Sprint(picture.Pixels(s)))
	part, err := around(s, still, "")
	if part.Script != "" {
		part.HTML += "<script>" + part.Script + "</script>"
	}
	return Block(Title(s.Title)) + part.HTML, err
}

// Apart returns a scene's picture, and the part to show after it. As an output of
// its own, one copy of the picture serves exports and untrusted notebooks alike.
func Apart(s *scene.Scene) (png []byte, part Part, err error) {
	if png, err = picture.Encode(s, "preview"); err != nil {
		return nil, Part{}, err
	}
	// JupyterLab gives a picture no description, so screen readers get this one.
	described := `<div class="tscnb-alt" role="img" title="` + html.EscapeString(s.Alt) + `"></div>`
	const header = 33 // bytes, which hold the picture's size and are not compressed
	part, err = around(s, described, base64.StdEncoding.EncodeToString(png[:header]))
	return png, part, err
}

// around returns a scene's HTML with still in the live chart's place. The script
// knows a picture that is outside the HTML by how it starts.
func around(s *scene.Scene, still, pictureStart string) (Part, error) {
	if s.Still() {
		return Part{HTML: Block(still + Notes(s.Note()))}, nil
	}
	script, build := builder(s)
	return assemble(s, still, pictureStart, payload{s.Alt, newChart(s.Chart), s.Network, newHeat(s.Heat), s.Sweep, s.Explorer, nil, limits}, script, build)
}

// Socket returns a script that must run before GoNB connects the live explorer with this address.
func Socket(address, kernel string) string {
	return "<script>" + call("socket.js", fmt.Sprintf("tscnb.prepareSocket(%q,%q)", address, kernel)) + "</script>"
}

// assemble returns a figure that shows still until the script's function build replaces it.
func assemble(s *scene.Scene, still, pictureStart string, content payload, script, build string) (Part, error) {
	data, err := json.Marshal(content)
	if err == nil {
		data, err = pack(data)
	}
	if err != nil {
		return Part{}, fmt.Errorf("cannot encode the figure: %w", err)
	}
	styles := []string{"figure.css"}
	if content.Network != nil {
		styles = append(styles, "view.css")
	}
	id, start := given(data, styles...)
	return Part{
		fill("figure.html", "id", id, "picture", cmp.Or(pictureStart, "none"), "still", still, "caption", Notes(strings.TrimSpace(s.Hint+" "+s.Note()))+code(s.Code)),
		call(script, fmt.Sprintf("tscnb.mount(%s,tscnb.%s)", start, build)),
	}, nil
}

// builder returns the script that a scene needs, and its function that builds it.
func builder(s *scene.Scene) (script, build string) {
	switch {
	case s.Explorer != nil && s.Explorer.Address != "":
		return "live.js", "buildLive"
	case s.Explorer != nil:
		return "explore.js", "buildGrid"
	case s.Chart != nil && s.Network != nil:
		return "sweep.js", "buildPair"
	case s.Network != nil:
		return "tools.js", "buildNetwork"
	case s.Heat != nil:
		return "heat.js", "buildHeat"
	}
	return "chart.js", "buildChart"
}

// pack turns long JSON into a JSON string of it, deflated.
func pack(data []byte) ([]byte, error) {
	if len(data) < 4096 {
		return data, nil
	}
	var packed bytes.Buffer
	w, err := flate.NewWriter(&packed, flate.DefaultCompression)
	if err != nil {
		return nil, err
	}
	if _, err := w.Write(data); err != nil {
		return nil, err
	}
	if err := w.Close(); err != nil {
		return nil, err
	}
	return json.Marshal(packed.Bytes())
}

// Page returns a whole document that shows body with the given echarts script, and needs nothing else.
func Page(title, body string, echarts []byte) string {
	script := strings.NewReplacer("</script", `<\/script`, "<!--", `\x3c!--`).Replace(string(echarts))
	return fill("page.html", "title", html.EscapeString(title), "echarts", script, "body", body)
}
