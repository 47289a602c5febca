// Package tutorials executes every tutorial on the real kernel, and compares
// the results with those that are committed.
package tutorials

import (
	"bytes"
	"crypto/sha256"
	"encoding/base64"
	"fmt"
	"image"
	"image/draw"
	"image/png"
	"maps"
	"os"
	"path/filepath"
	"regexp"
	"runtime"
	"slices"
	"strings"
	"testing"

	"github.com/tensornotebooks/tensor-notebooks/kernel/internal/labtest"
	"github.com/tensornotebooks/tensor-notebooks/kernel/internal/notebook"
	"github.com/tensornotebooks/tensor-notebooks/notebooks"
	"github.com/tensornotebooks/tensor-notebooks/tscnb/dataset"
)

func TestTutorialsRunAndAreCurrent(t *testing.T) {
	for _, name := range notebooks.Names() {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			dir := t.TempDir() // for what the tutorial saves
			labtest.Check(t, os.CopyFS(dir, notebooks.Tutorials))
			path := filepath.Join(dir, name)
			committed, err := notebook.Parse(labtest.Read(t, path))
			labtest.Check(t, err)
			fresh, err := notebook.Parse(labtest.Execute(t, path))
			labtest.Check(t, err)

			switch {
			case os.Getenv("TSCNB_DATA") == "" && usesRealData(committed):
				t.Skip("it ran, but its results are of real networks: set TSCNB_DATA to compare them")
			case runtime.GOARCH != "amd64":
				t.Skip("it ran, but its results were made on amd64, which rounds differently")
			}
			for i, cell := range committed.Cells {
				if difference := differ(outputs(cell), outputs(fresh.Cells[i])); difference != "" {
					t.Fatalf("cell %d is stale; renew it with `go tool tscnb run --in-place notebooks/%s`\n%s", i+1, name, difference)
				}
			}
		})
	}
}

func usesRealData(n *notebook.Notebook) bool {
	signs := []string{"TSCNB_DATA", "Catalogue("}
	for _, entry := range dataset.Catalogue() {
		signs = append(signs, `"`+entry.Name+`"`)
	}
	return slices.ContainsFunc(n.Cells, func(c notebook.Cell) bool {
		return c.Type == "code" && slices.ContainsFunc(signs, func(sign string) bool { return strings.Contains(string(c.Source), sign) })
	})
}

var encodedPNG = regexp.MustCompile(`iVBORw0KGgo[A-Za-z0-9+/]+=*`)

// outputs returns all that a cell showed. Pictures count by their pixels,
// since another Go may compress them differently.
func outputs(c notebook.Cell) string {
	var all strings.Builder
	for _, out := range c.Outputs {
		fmt.Fprintln(&all, out.Type, out.Name, out.Text)
		for _, mime := range slices.Sorted(maps.Keys(out.Data)) {
			fmt.Fprintln(&all, mime, out.Data[mime])
		}
	}
	return encodedPNG.ReplaceAllStringFunc(all.String(), func(encoded string) string {
		picture, err := png.Decode(base64.NewDecoder(base64.StdEncoding, strings.NewReader(encoded)))
		if err != nil {
			return encoded
		}
		pixels := image.NewRGBA(picture.Bounds())
		draw.Draw(pixels, pixels.Rect, picture, image.Point{}, draw.Src)
		return fmt.Sprintf("<picture %v %x>", pixels.Rect.Size(), sha256.Sum256(pixels.Pix))
	})
}

// differ shows where two texts part, or returns "".
func differ(committed, fresh string) string {
	if committed == fresh {
		return ""
	}
	at := 0
	for at < min(len(committed), len(fresh)) && committed[at] == fresh[at] {
		at++
	}
	from := max(0, at-80)
	return fmt.Sprintf("committed: %.200q\n      now: %.200q", committed[from:], fresh[from:])
}

func TestTheComparisonSeesTextAndPixels(t *testing.T) {
	show := func(text string, shade uint8, level png.CompressionLevel) string {
		picture := image.NewGray(image.Rect(0, 0, 9, 9))
		picture.Pix[40] = shade
		var file bytes.Buffer
		labtest.Check(t, (&png.Encoder{CompressionLevel: level}).Encode(&file, picture))
		html := text + `<img src="data:image/png;base64,` + base64.StdEncoding.EncodeToString(file.Bytes()) + `">`
		return outputs(notebook.Cell{Outputs: []notebook.Output{{Data: map[string]notebook.Text{"text/html": notebook.Text(html)}}}})
	}
	base := show("0.25", 1, png.BestSpeed)
	if d := differ(base, show("0.25", 1, png.NoCompression)); d != "" {
		t.Errorf("compression counts as a change: %s", d)
	}
	if differ(base, show("0.26", 1, png.BestSpeed)) == "" || differ(base, show("0.25", 2, png.BestSpeed)) == "" {
		t.Error("a changed digit or pixel goes unseen")
	}
}
