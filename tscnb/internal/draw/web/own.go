package web

import (
	"bytes"
	"encoding/json"
	"fmt"
	"html"
	"path"
	"reflect"
	"regexp"
	"slices"
	"strings"

	"github.com/go-echarts/go-echarts/v2/charts"
	"github.com/go-echarts/go-echarts/v2/opts"

	"github.com/tensornotebooks/tensor-notebooks/tscnb/internal/draw/scene"
	"github.com/tensornotebooks/tensor-notebooks/tscnb/internal/words"
)

// A Chart is any of go-echarts' charts.
type Chart interface {
	Validate()
	JSON() map[string]any
}

// own is a user's chart, as own.js is given it.
type own struct {
	Option map[string]any `json:"option"`
	Theme  string         `json:"theme"`
	Width  string         `json:"width"`
	Height string         `json:"height"`
}

// Own returns the HTML of a user's chart, and its description and Markdown. Only the chart's
// option is used, as data: go-echarts' own renderer would run names as code.
func Own(c Chart) (part Part, text, markdown string, err error) {
	field := reflect.Indirect(reflect.ValueOf(c)).FieldByName("BaseConfiguration")
	if !field.CanAddr() {
		return Part{}, "", "", fmt.Errorf("a %T is no chart: make one with a function such as charts.NewBar", c)
	}
	base := field.Addr().Interface().(*charts.BaseConfiguration)
	for i, axis := range base.YAxisList {
		if axis.AxisLabel == nil { // RectChart's Validate would panic
			base.YAxisList[i].AxisLabel = &opts.AxisLabel{}
		}
	}
	c.Validate()
	option, err := plainOption(c)
	if err == nil {
		err = CheckScripts(base.Assets)
	}
	if err != nil {
		return Part{}, "", "", err
	}
	for _, s := range base.MultiSeries {
		if s.Type == "custom" || s.Type == "map" || option["geo"] != nil {
			return Part{}, "", "", fmt.Errorf("the chart needs a map or JavaScript of its own to draw, and Show runs only echarts itself: %s", renderInstead)
		}
	}
	s := &scene.Scene{Alt: strings.TrimSpace(fmt.Sprintf("A chart of %d series. %s", len(base.MultiSeries), base.Title.Title))}
	if disarm(option, "") || len(base.Fns)+len(base.EventListeners)+len(base.CustomizedHeaders.Values) > 0 {
		s.Caption = []string{"The chart's own JavaScript, such as a formatter or a listener, is not run. A template such as \"{b}: {c}\" works."}
	}
	data := payload{Alt: s.Alt, Own: &own{option, base.Theme, base.Initialization.Width, base.Initialization.Height}}
	const undrawn = "It is drawn only where scripts run, as in a trusted notebook."
	head, rows, numeric := []string{"Series", "Type", "First values"}, firstValues(option), make([]bool, 3)
	part, err = assemble(s, Text(s.Alt+"\n"+undrawn)+Table(head, rows, numeric), "", data, "own.js", "buildOwn")
	return part, strings.TrimSpace(s.Alt + "\n" + s.Note()), Markdown(s.Alt, MarkdownTable(head, rows, numeric), undrawn), err
}

const renderInstead = "choose another type of chart or theme, or write it to a file with its Render method"

// CheckScripts refuses a chart or a page that needs more than echarts itself.
func CheckScripts(assets opts.Assets) error {
	for _, script := range slices.Concat(assets.JSAssets.Values, assets.CustomizedJSAssets.Values) {
		if name := path.Base(script); name != opts.EchartsJS && name != opts.CompatibleEchartsJS {
			return fmt.Errorf("the chart needs the script %s, and Show works offline with echarts alone: %s", name, renderInstead)
		}
	}
	return nil
}

// plainOption returns a copy of the chart's option that is made of maps, slices and scalars.
func plainOption(c Chart) (option map[string]any, err error) {
	data, err := json.Marshal(c.JSON())
	if err != nil {
		return nil, fmt.Errorf(`cannot encode the chart (%w): give "-" in place of a value that is not finite`, err)
	}
	decoder := json.NewDecoder(bytes.NewReader(data))
	decoder.UseNumber()
	err = decoder.Decode(&option)
	return option, err
}

var (
	// textKeys hold names and data, which may look like anything.
	textKeys  = []string{"name", "value", "text", "subtext", "source", "target", "id"}
	lineBreak = regexp.MustCompile(`(?i)&lt;br */?&gt;|\n`)
)

// disarm takes the JavaScript out of an option, and reports whether there was any.
// It also escapes the texts that echarts would take as HTML. Under is the key that holds the value.
func disarm(value any, under string) (found bool) {
	list, _ := value.([]any)
	for i, item := range list {
		if text, isText := item.(string); isText && under == "lang" {
			list[i] = html.EscapeString(text)
		}
		found = disarm(item, under) || found
	}
	object, _ := value.(map[string]any)
	for key, item := range object {
		switch text, isText := item.(string); {
		case !isText:
			found = disarm(item, key) || found
		case strings.HasPrefix(text, "__f__") && !slices.Contains(textKeys, key) && under != "source",
			(key == "link" || key == "sublink") && strings.Contains(strings.ToLower(strings.Join(strings.Fields(text), "")), "script:"):
			delete(object, key)
			found = true
		case under == "tooltip" && key == "formatter", under == "dataView" && key == "title":
			object[key] = lineBreak.ReplaceAllString(html.EscapeString(text), "<br>")
		}
	}
	return found
}

// firstValues stands in for a chart where scripts do not run: a row for how each series starts.
func firstValues(option map[string]any) [][]Cell {
	const most = 12
	var rows [][]Cell
	series, _ := option["series"].([]any)
	for _, s := range series[:min(len(series), most)] {
		fields, _ := s.(map[string]any)
		data, _ := fields["data"].([]any)
		var values []string
		for _, item := range data[:min(len(data), most)] {
			if point, isPoint := item.(map[string]any); isPoint {
				item = strings.TrimSpace(show(point["name"]) + " " + show(point["value"]))
			}
			values = append(values, words.Shorten(show(item), 40))
		}
		rows = append(rows, []Cell{{Text: show(fields["name"])}, {Text: show(fields["type"])}, {Text: strings.Join(values, ", ")}})
	}
	return rows
}

func show(value any) string {
	if value == nil {
		return ""
	}
	return fmt.Sprint(value)
}
