package web

import (
	"bytes"
	"compress/flate"
	"encoding/json"
	"io"
	"math"
	"strings"
	"testing"

	"github.com/go-echarts/go-echarts/v2/charts"
	"github.com/go-echarts/go-echarts/v2/event"
	"github.com/go-echarts/go-echarts/v2/opts"

	"github.com/tensornotebooks/tensor-notebooks/tscnb/internal/draw/scene"
)

const hostile = `</script><img src=x onerror=alert(1)>{{script}}`

func bar(options ...charts.GlobalOpts) *charts.Bar {
	c := charts.NewBar()
	c.SetGlobalOptions(options...)
	return c.SetXAxis([]string{hostile, "__f__tick__f__"}).AddSeries(hostile, []opts.BarData{{Name: "__f__name__f__", Value: 41}})
}

func checkInert(t *testing.T, body string, scripts int) {
	t.Helper()
	if strings.Count(body, "</script>") != scripts || strings.Contains(body, "<img src=x") || !strings.Contains(body, "&lt;img src=x") {
		t.Errorf("a name is markup, or is lost, in %.300s", body)
	}
}

func TestNamesStayText(t *testing.T) {
	p := scene.Panel{Title: hostile, Series: []scene.Series{{Name: hostile, Color: scene.Blue, X: []float64{1}, Y: []float64{1}, Tips: []string{hostile}}}}
	p.Fit()
	c := &scene.Chart{Panels: []scene.Panel{p}, Columns: 1, Height: 200}
	body, err := Figure(&scene.Scene{Title: hostile, Alt: hostile, Code: hostile, Caption: []string{hostile}, Chart: c})
	if err != nil {
		t.Fatal(err)
	}
	checkInert(t, body, 1)
	checkInert(t, Page(hostile, body, []byte(`"</script>"`)), 2)
	checkInert(t, Table([]string{hostile}, [][]Cell{{{Text: hostile}}}, []bool{false}), 0)
}

func TestOptionHoldsLogarithmsAndGaps(t *testing.T) {
	p := scene.Panel{Y: scene.Axis{Log: true}, Series: []scene.Series{{Width: 1, X: []float64{0, 1, 2}, Y: []float64{1e-12, math.NaN(), 100}}}}
	p.Fit()
	data, err := json.Marshal(panelOption(p))
	for _, want := range []string{`"value":[0,-12]`, `"value":[1,"-"]`, `"value":[2,2]`} {
		if !bytes.Contains(data, []byte(want)) {
			t.Errorf("no %s in %s: %v", want, data, err)
		}
	}
}

func TestLongDataUnpacksToItself(t *testing.T) {
	long := []byte(`"` + strings.Repeat("data ", 2000) + `"`)
	var deflated []byte
	packed, err := pack(long)
	if err != nil || len(packed) >= len(long) || json.Unmarshal(packed, &deflated) != nil {
		t.Fatalf("packed to %.100s: %v", packed, err)
	}
	if got, err := io.ReadAll(flate.NewReader(bytes.NewReader(deflated))); err != nil || !bytes.Equal(got, long) {
		t.Errorf("unpacked to %.100s: %v", got, err)
	}
}

func TestOwnChartKeepsNamesAndRepeats(t *testing.T) {
	part, text, _, err := Own(bar())
	body := part.HTML + part.Script
	if again, _, _, _ := Own(bar()); err != nil || part != again || strings.Contains(text, "not run") {
		t.Fatalf("the chart does not repeat, or has a needless note: %q, %v", text, err)
	}
	checkInert(t, body, 0)
	for _, want := range []string{`"__f__tick__f__"`, `"__f__name__f__"`, "__f__name__f__ 41</td>"} {
		if !strings.Contains(body, want) {
			t.Errorf("%s is lost", want)
		}
	}
	if strings.Contains(body, "https://") {
		t.Error("the chart refers to another host")
	}
}

func TestOwnJavaScriptIsLeftOutWithANote(t *testing.T) {
	added := bar()
	added.AddJSFuncs("evil()")
	for name, c := range map[string]Chart{
		"function":  added,
		"formatter": bar(charts.WithTooltipOpts(opts.Tooltip{Formatter: opts.FuncOpts("evil")})),
		"listener":  bar(charts.WithEventListeners(event.Listener{EventName: "click", Handler: opts.FuncOpts("evil")})),
		"link":      bar(charts.WithTitleOpts(opts.Title{Link: " Java\tScript:evil()"})),
	} {
		if body, _, _, err := Own(c); err != nil || strings.Contains(body.HTML+body.Script, "evil") || !strings.Contains(body.HTML, "is not run") {
			t.Errorf("the %s is there, or has no note: %v", name, err)
		}
	}
}

func TestTooltipTemplateKeepsOnlyItsLineBreaks(t *testing.T) {
	tooltip := map[string]any{"formatter": "<i>{a}<br/>{b}"}
	disarm(map[string]any{"series": []any{map[string]any{"tooltip": tooltip}}}, "")
	if got := tooltip["formatter"]; got != "&lt;i&gt;{a}<br>{b}" {
		t.Errorf("got %q", got)
	}
}

func TestOwnChartsThatEchartsAloneDraws(t *testing.T) {
	for _, c := range []Chart{
		charts.NewBoxPlot(), charts.NewEffectScatter(), charts.NewFunnel(), charts.NewGauge(), charts.NewGraph(), charts.NewHeatMap(),
		charts.NewKLine(), charts.NewLine(), charts.NewParallel(), charts.NewPie(), charts.NewRadar(), charts.NewSankey(), charts.NewScatter(),
		charts.NewSunburst(), charts.NewThemeRiver(), charts.NewTree(), charts.NewTreeMap(), charts.NewBar().SetGlobalOptions(),
		bar(charts.WithInitializationOpts(opts.Initialization{Theme: "dark"})),
	} {
		if _, _, _, err := Own(c); err != nil {
			t.Errorf("%T: %v", c, err)
		}
	}
}

func TestOwnChartsThatNeedMoreAreRefused(t *testing.T) {
	world := charts.NewMap()
	world.RegisterMapType("world")
	for want, c := range map[string]Chart{
		"echarts-gl": charts.NewBar3D(), "wordcloud": charts.NewWordCloud(), "liquidfill": charts.NewLiquid(), "offline": world,
		"needs a map": charts.NewGeo().AddSeries("", "scatter", nil), "JavaScript of its own": charts.NewCustom().AddSeries("", nil),
		"vintage.js": bar(charts.WithInitializationOpts(opts.Initialization{Theme: "vintage"})),
		"not finite": bar().AddSeries("", []opts.BarData{{Value: math.NaN()}}),
	} {
		if _, _, _, err := Own(c); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %q", err, want)
		}
	}
}

func TestMarkdownKeepsTextAsText(t *testing.T) {
	for text, want := range map[string]string{
		"0.25 of 1,000":     "0.25 of 1,000",
		"1. one\n# two":     `1\. one # two`,
		"- a--b":            `\- a\-\-b`,
		`![x](y) \(z\) <i>`: `!\[x\](y) &#92;(z&#92;) &lt;i\>`,
		"α = $1|2":          `$α$ = \$1\|2`,
	} {
		if got := Markdown("", "", text); got != want+"\n\n" {
			t.Errorf("%q gives %q, want %q", text, got, want)
		}
	}
}

func TestMarkdownTableTooWideForAPageComesInParts(t *testing.T) {
	a, b := strings.Repeat("a", 50), strings.Repeat("b", 50)
	got := MarkdownTable([]string{"Name", a, b}, [][]Cell{{{Text: "x"}, {Text: "1"}, {Text: "2"}}}, []bool{false, true, true})
	if strings.Count(got, "| Name |") != 2 || !strings.Contains(got, "| x | 1 |\n\n") || !strings.Contains(got, "| x | 2 |\n\n") {
		t.Errorf("the table is:\n%s", got)
	}
}
