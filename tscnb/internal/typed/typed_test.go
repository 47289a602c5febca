package typed

import (
	"cmp"
	"strings"
	"testing"

	"github.com/tensornotebooks/tensor-notebooks/tscnb/internal/typed/numeral"
	"github.com/tensornotebooks/tensor-notebooks/tscnb/internal/typed/times"
)

func TestColumnsGetTheirTypes(t *testing.T) {
	for _, c := range []struct {
		values string
		kind   Kind
		plain  string
	}{
		{"1|2025||-3|NA", Integer, "1|2025||-3|"},
		{"9999.99|12|1e-05|inf|-inf", Number, "9999.99|12|1e-05|Infinity|-Infinity"},
		{"€ 1.234,50|(3,5)|12", Number, "1234.50|-3.5|12"},
		{"$1,234.50|$7", Number, "1234.50|7"},
		{"7%|12.5%", Number, "0.07|0.125"},
		{"TRUE|false|", Truth, "true|false|"},
		{"31/01/2024|01/02/2024|n/a", Time, "2024-01-31|2024-02-01|"},
		{"1/31/2024 1:05 PM|2/1/2024", Time, "2024-01-31T13:05:00|2024-02-01"},
		{"2024-03-01 08:00:00+09:00|2024-03-02", Time, "2024-03-01 08:00:00+09:00|2024-03-02"},
		{"Jan 2021|Nov 2023", Time, "2021-01|2023-11"},
		{"09:05|1:05 PM", Time, "09:05|13:05:00"},
		{"007|12", Text, ""},
		{"1234567890123456789|12", Text, ""},
		{"+4930123456|12", Text, ""},
		{"€5|$7", Text, ""},
		{"1,234|5", Text, ""},
		{"01/02/2024|03/04/2024", Text, ""},
		{"1.13.10|1.2.10", Text, ""},
		{"1|2|many", Text, ""},
		{"=1+1|2", Text, ""},
		{"NA|", Text, ""},
	} {
		column := Column{Values: strings.Split(c.values, "|")}
		column.Type, _ = Detect(column.Values, times.Options{})
		if got := strings.Join(column.Plain(), "|"); column.Kind != c.kind || got != cmp.Or(c.plain, c.values) {
			t.Errorf("%s is %s: %s", c.values, column.Kind, got)
		}
	}
}

func TestOptionsSettleADoubt(t *testing.T) {
	for values, o := range map[string]times.Options{"1,234|5": {Decimal: ","}, "01/02/2024|03/04/2024": {Format: "mdy"}} {
		if _, doubt := Detect(strings.Split(values, "|"), times.Options{}); doubt == nil {
			t.Errorf("no doubt about %s", values)
		}
		column := Column{Values: strings.Split(values, "|")}
		if column.Type, _ = Detect(column.Values, o); column.Plain()[0] != "1.234" && column.Plain()[0] != "2024-01-02" {
			t.Errorf("%s became %q", values, column.Plain())
		}
	}
}

// A spreadsheet gets plain values with no guard, so they must be nothing but values.
func FuzzDetect(f *testing.F) {
	for _, seed := range []string{"1|2", "€ 1.234,50|(3,5)", "31/01/2024|", "TRUE", "-inf|5%", "1:05 PM"} {
		f.Add(seed)
	}
	f.Fuzz(func(t *testing.T, text string) {
		c := Column{Values: strings.Split(text, "|")}
		c.Type, _ = Detect(c.Values, times.Options{})
		for i, plain := range c.Plain() {
			if !numeral.Missing(c.Values[i]) && !c.Fits(plain) {
				t.Errorf("%q is %s, but is spelled %q", c.Values[i], c.Kind, plain)
			}
		}
	})
}
