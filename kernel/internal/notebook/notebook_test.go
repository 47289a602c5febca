package notebook

import (
	"reflect"
	"testing"
	"unicode/utf8"
)

func TestParse(t *testing.T) {
	parsed, err := Parse([]byte(`{"nbformat": 4, "cells": [{"cell_type": "code", "source": ["a\n", "b"], "outputs": [
		{"output_type": "stream", "text": "one "}, {"output_type": "display_data", "data": {"text/plain": ["two"], "application/json": {"k": 1}}}]}]}`))
	if err != nil {
		t.Fatal(err)
	}
	if cell := parsed.Cells[0]; cell.Source != "a\nb" || cell.Text() != "one two" || cell.Outputs[1].Data["application/json"] != `{"k": 1}` {
		t.Errorf("got %+v", cell)
	}
	for _, bad := range []string{"", "a,b\n1,2", "[]", `{"nbformat": 3}`, `{"nbformat": 4, "cells": 1}`} {
		if _, err := Parse([]byte(bad)); err == nil {
			t.Errorf("%q was accepted", bad)
		}
	}
}

func FuzzSourcesSurviveAFile(f *testing.F) {
	f.Add("%%\nfmt.Println(\"</script>\\\u2028\")")
	f.Add(string(New(Code("a"))))
	f.Fuzz(func(t *testing.T, text string) {
		_, _ = Parse([]byte(text)) // must not panic
		if !utf8.ValidString(text) {
			return
		}
		parsed, err := Parse(New(Markdown(text)))
		if err != nil || !reflect.DeepEqual(parsed.Cells, []Cell{Markdown(text)}) {
			t.Errorf("got %+v, %v", parsed, err)
		}
	})
}
