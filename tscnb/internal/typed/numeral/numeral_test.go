package numeral

import "testing"

func TestNumbers(t *testing.T) {
	for written, want := range map[string]float64{"1,234.5": 1234.5, "$ 12": 12, "-$3": -3, "(4)": -4, "−2": -2, "50%": 0.5, "1'000": 1000, "12,34,567": 1234567, "１２": 12, "1e-3": 0.001, ".5": 0.5} {
		if got, ok := Point.Parse(written); !ok || got != want {
			t.Errorf("%q is %v, %v", written, got, ok)
		}
	}
	for _, written := range []string{"", "1,5", "0,123", "1.2.3", "0x10", "1_0", "inf", "NaN", "--1", "2024-03-01", "$"} {
		if got, ok := Point.Parse(written); ok {
			t.Errorf("%q is taken as %v", written, got)
		}
	}
}
