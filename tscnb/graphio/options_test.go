package graphio

import (
	"fmt"
	"reflect"
	"testing"

	"github.com/tensornotebooks/tensor-notebooks/tscnb/graphio/internal/codec"
)

// fillFields gives each plain field of a struct a value that no other has.
func fillFields(structure any) {
	v := reflect.ValueOf(structure).Elem()
	for i := range v.NumField() {
		switch field := v.Field(i); field.Kind() {
		case reflect.String:
			field.SetString(fmt.Sprint("field", i))
		case reflect.Int:
			field.SetInt(int64(i + 1))
		case reflect.Bool:
			field.SetBool(true)
		}
	}
}

func checkSameFields(t *testing.T, public, internal any) {
	t.Helper()
	for field, value := range reflect.ValueOf(public).Fields() {
		if twin := reflect.ValueOf(internal).FieldByName(field.Name); fmt.Sprint(twin) != fmt.Sprint(value) {
			t.Errorf("%s is %v for users, but %v for decoders", field.Name, value, twin)
		}
	}
}

func TestEveryOptionReachesTheDecoders(t *testing.T) {
	opt := Options{Limits: Limits{LineBytes: 1, Depth: 2, ExpandedBytes: 3, DeclaredNodes: 4}}
	fillFields(&opt)
	opt.Format, opt.Delimiter, opt.Decimal, opt.Header, opt.TimeFormat = GML, ";", ",", "yes", "ms"
	opt.Weight = "none"
	checkSameFields(t, opt, must(opt.checked()))
}

func TestEveryCountReachesTheReport(t *testing.T) {
	var gathered codec.Report
	fillFields(&gathered)
	report := newReport(gathered)
	gathered.Notes = report.Notes
	checkSameFields(t, report, gathered)
}
