package tscnb

import (
	"fmt"
	"reflect"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/tensornotebooks/tensor-notebooks/tscnb/internal/facts"
	"github.com/tensornotebooks/tensor-notebooks/tscnb/internal/store/sheetcsv"
	"github.com/tensornotebooks/tensor-notebooks/tscnb/internal/typed"
	"github.com/tensornotebooks/tensor-notebooks/tscnb/internal/words"
	"github.com/tensornotebooks/tensor-notebooks/tscnb/tsc"
)

// A Table is rows to [Show] or save. Numbers are aligned, and fractions of over six
// decimals rounded; a [time.Time] is a date; nil and NaN are a dash; a [tsc.Method] gets its colour; all
// else is plain text. In a notebook it can be sorted, filtered and downloaded
// with no kernel, and says so if it holds only its first rows.
type Table struct {
	Title   string
	Columns []string
	Rows    [][]any
	Notes   []string // small print below the rows

	types map[string]typed.Type // of the columns whose strings are an attribute's values
}

// values returns the rows as [plain] values, in which the strings of a typed column have their type.
func (t Table) values(rows [][]any) [][]any {
	values := make([][]any, len(rows))
	for i, row := range rows {
		values[i] = make([]any, len(row))
		for k, value := range row {
			values[i][k] = plain(value)
		}
	}
	for k, name := range t.Columns {
		c := typed.Column{Type: t.types[name]}
		if c.Kind == "" || c.Kind == typed.Text {
			continue
		}
		for _, row := range values {
			text, _ := row[k].(string)
			c.Values = append(c.Values, text)
		}
		for i, spelled := range c.Plain() {
			if c.Values[i] != "" && (spelled != c.Values[i] || c.Fits(spelled)) { // the user may have put other text there
				values[i][k] = sheetcsv.Value{Written: c.Values[i], Plain: spelled, Number: c.Numeric()}
			}
		}
	}
	return values
}

// width returns the number of columns, which every row must have.
func (t Table) width() (int, error) {
	width := len(t.Columns)
	if width == 0 && len(t.Rows) > 0 {
		width = len(t.Rows[0])
	}
	for i, row := range t.Rows {
		if len(row) != width {
			return 0, fmt.Errorf("row %d of the table has %s for %s: give one for each, nil where there is none", i+1, words.Count(len(row), "value"), words.Count(width, "column"))
		}
	}
	return width, nil
}

// drop takes out the named columns.
func (t *Table) drop(names ...string) {
	for _, name := range names {
		k := slices.Index(t.Columns, name)
		t.Columns = slices.Delete(t.Columns, k, k+1)
		for i, row := range t.Rows {
			t.Rows[i] = slices.Delete(row, k, k+1)
		}
	}
}

// header returns the first row of a CSV file, which needs one even if the table has none.
func (t Table) header(width int) []string {
	names := t.Columns
	for len(names) < width {
		names = append(names[:len(names):len(names)], fmt.Sprint("column ", len(names)+1))
	}
	return names
}

// A clusterName is shown in the colour of its cluster. The cluster −1 is the unassigned nodes.
type clusterName struct {
	result  *tsc.Result
	cluster int
}

func (c clusterName) String() string {
	if c.cluster < 0 {
		return "Unassigned"
	}
	return facts.ClusterName(c.result, c.cluster)
}

// A resultName is shown in the colour of its method.
type resultName struct {
	name   string
	method tsc.Method
}

func (r resultName) String() string { return r.name }

// plain returns a table's value as nil, a string, a bool, a number of 64 bits or a [sheetcsv.Value].
func plain(value any) any {
	v := reflect.ValueOf(value)
	if !v.IsValid() || v.Kind() == reflect.Pointer && v.IsNil() {
		return nil
	}
	switch value := value.(type) {
	case string, bool, float64, sheetcsv.Value:
		return value
	case float32:
		x, _ := strconv.ParseFloat(fmt.Sprint(value), 64) // so that 0.1 stays 0.1
		return x
	case time.Time:
		return timeValue(value)
	case tsc.Method:
		return value.Label()
	case []string:
		return words.Names(value)
	case fmt.Stringer, error:
		return fmt.Sprint(value)
	}
	switch v = reflect.Indirect(v); {
	case v.CanFloat():
		return v.Float()
	case v.CanInt():
		return v.Int()
	case v.CanUint():
		return v.Uint()
	}
	return fmt.Sprint(v)
}

// timeValue leaves out a zone that is UTC, and then a clock that is midnight.
func timeValue(t time.Time) any {
	text := t.Format(time.DateTime + ".999999999Z07:00")
	if text = strings.TrimSuffix(strings.TrimSuffix(text, "Z"), " 00:00:00"); t.IsZero() {
		return nil
	}
	return sheetcsv.Value{Written: text, Plain: text}
}

// tableOf makes a table of the exported fields of a struct, or of a slice of structs.
func tableOf(item any) (t Table, ok bool) {
	if _, prints := item.(fmt.Stringer); prints {
		return Table{}, false
	}
	rows := reflect.ValueOf(item)
	if rows.Kind() != reflect.Slice {
		rows = reflect.Append(reflect.Zero(reflect.SliceOf(rows.Type())), rows)
	}
	kind := rows.Type().Elem()
	if kind.Kind() == reflect.Pointer {
		kind = kind.Elem()
	}
	if kind.Kind() != reflect.Struct {
		return Table{}, false
	}
	t.Rows = make([][]any, rows.Len())
	for field := range kind.Fields() {
		if !field.IsExported() {
			continue
		}
		t.Columns = append(t.Columns, field.Name)
		for i := range t.Rows {
			var value any
			if row := reflect.Indirect(rows.Index(i)); row.IsValid() {
				value = row.FieldByIndex(field.Index).Interface()
			}
			t.Rows[i] = append(t.Rows[i], value)
		}
	}
	return t, t.Columns != nil
}
