package times

import (
	"strings"
	"testing"
	"time"
)

func TestSpellings(t *testing.T) {
	// Each key lists columns of one value, with any format before "=".
	for want, columns := range map[string][]string{
		"2024-01-31T00:00:00Z": {
			"2024-01-31", "20240131", "2024/1/31", "31.01.2024", "31. 1. 2024", "01-31-24", "31 Jan 2024", "Jan 31, 2024", "31-JAN-24",
			"Wednesday, January 31, 2024", "Jan. 31, 2024", "ymd=24/01/31", "dmy=2024-01-31", "excel=45322", "excel1904=43860", "days=19753",
		},
		"2024-01-31T13:05:00Z": {
			"1706706300", "1706706300000", "1706706300000000", "1706706300000000000", "1.7067063e9", "1,706,706,300", "202401311305", "20240131130500",
			"2024-01-31T13:05:00Z", "2024-01-31 13:05", "2024-01-31t14:05:00+01:00", "2024-01-31 14:05:00+01", "20240131T080500-0500",
			"2024-01-31 13:05:00 UTC", "31/01/2024 13:05", "1/31/24 1:05 PM", "1/31/2024, 1:05:00\u202fp.m.", "excel=45322.5451388889",
			"Wed, 31 Jan 2024 14:05:00 +0100 (CET)", "Wed, 31 Jan 2024 08:05:00 EST", "Wed Jan 31 05:05:00 PST 2024",
		},
		"2024-01-31T13:05:00.123456Z": {"1706706300.123456", "1706706300,123456", "1706706300123456999", "2024-01-31 13:05:00,123456"},
		"2024-02-01T00:00:00Z":        {"dmy=01/02/2024", "mdy=02/01/2024"},
		"2024-02-02T00:00:00Z":        {"02/02/2024"},
		"1970-01-01T00:02:00Z":        {"120", "ms=120000", "minutes=2"},
		"1969-12-31T23:59:58.5Z":      {"-1.5"},
	} {
		for _, column := range columns {
			format, value, stated := strings.Cut(column, "=")
			if !stated {
				format, value = "", column
			}
			if c, err := Read([]string{value}, Options{Format: format}); err != nil {
				t.Errorf("%s: %v", column, err)
			} else if got := Clock(nil).Format(c.Micros[0]); got != want {
				t.Errorf("%s is %s, not %s", column, got, want)
			}
		}
	}
}

func TestFaults(t *testing.T) {
	for _, c := range []struct {
		column, format string
		index          int
		words          string
	}{
		{"01/01/2024|01/02/2024", "", 1, `"dmy" or "mdy"`},
		{"13/01/2024|01/13/2024", "", 1, "day first"},
		{"2024-02-01|13/01/2024", "", 1, "year first"},
		{"01/13/2024", "dmy", 0, `order "dmy"`},
		{"20240131|20240132|20240201", "", 1, "does not fit"},
		{"2024-01-31 13:05 IST", "", 0, "known spelling"},
		{"soon|2|3", "", 0, "not a number"},
		{"1|NA", "", 1, "missing"},
		{"1,234", "", 0, "Decimal"},
		{"45322.5|45323", "", 0, `"excel"`},
		{"1706706300|1706706300000", "", 1, "size"},
		{"1706706300000", "s", 0, "outside the years"},
	} {
		_, err := Read(strings.Split(c.column, "|"), Options{Format: c.format})
		if err == nil || err.Index != c.index || !strings.Contains(err.Text, c.words) {
			t.Errorf("%s: got %#v, want value %d and %q", c.column, err, c.index, c.words)
		}
	}
}

// FuzzRead wants a fault in one of the values, or times that survive being written.
func FuzzRead(f *testing.F) {
	for i, seed := range []string{"1/31/24 1:05 PM|1/2/24", "1.5|-3e9", "Wed, 31 Jan 2024 14:05:00 +0100 (CET)", "20240131", "45322.5"} {
		f.Add(seed, uint8(0))
		f.Add(seed, uint8(2*i+2))
	}
	formats := append([]string{""}, Formats()...)
	f.Fuzz(func(t *testing.T, column string, format uint8) {
		values := strings.Split(column, "|")
		c, err := Read(values, Options{Format: formats[int(format)%len(formats)]})
		if err != nil {
			if err.Index < 0 || err.Index >= len(values) {
				t.Fatalf("%#v is in none of %q", err, values)
			}
			return
		}
		if len(c.Micros) != len(values) {
			t.Fatalf("%q gave %v", values, c.Micros)
		}
		for _, micros := range c.Micros {
			if year := time.UnixMicro(micros).UTC().Year(); year < 0 || year > 9999 {
				continue // a zone moved it out of ISO 8601's years
			}
			if back, err := Read([]string{Clock(nil).Format(micros)}, Options{}); err != nil || back.Micros[0] != micros {
				t.Fatalf("%s came back as %v, %v", Clock(nil).Format(micros), back, err)
			}
		}
	})
}
