package condition

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"strconv"
	"strings"

	"github.com/tensornotebooks/tensor-notebooks/tscnb/internal/typed"
	"github.com/tensornotebooks/tensor-notebooks/tscnb/internal/typed/numeral"
	"github.com/tensornotebooks/tensor-notebooks/tscnb/internal/typed/times"
	"github.com/tensornotebooks/tensor-notebooks/tscnb/internal/words/cite"
)

// Bind settles, from some or all of the column's values, whether they compare as
// numbers, as times or as text. It refuses a comparison that has no sense for them.
func (c *Comparison) Bind(sample []string, o times.Options) error {
	if sample = typed.Present(sample); len(sample) == 0 {
		return nil
	}
	t, doubt := typed.Detect(sample, o)
	x, isNumber := numeral.Point.Parse(c.text)
	bound, isTime := times.Bound(c.text)
	isNumber = isNumber && (c.ordering() || !numeral.Padded(c.text)) && (!c.quoted || c.ordering() && t.Numeric())
	switch {
	case isNumber && doubt != nil:
		return c.refuse(doubt)
	case isNumber && (t.Kind != typed.Time || !isTime):
		return c.bindNumber(x, sample, cmp.Or(t.Decimal, o.Decimal))
	case isTime && (t.Kind == typed.Time || !numeral.IsNumber(c.text)):
		err := c.bindTime(bound, sample, o)
		if err == nil || doubt != nil || c.ordering() && (!c.quoted || t.Kind != typed.Text) {
			return err
		}
	case c.ordering() && t.Numeric() && !times.IsDate(c.text):
		return c.refuse(errors.New("its values are numbers: write one as in 1234.5"))
	case c.ordering() && (t.Kind == typed.Time || times.IsDate(c.text)):
		return c.refuse(errors.New("a time must be real, and have its year first: write it as in 2024-01-31 or 2024-01-31 13:05"))
	}
	c.order = c.asText
	return nil
}

func (c *Comparison) refuse(why error) error {
	return fmt.Errorf("cannot compare %s with %s, as %w", cite.Excerpt(c.Name), cite.Excerpt(c.text), why)
}

func (c *Comparison) asText(value string) (int, error) {
	if typed.IsTruth(c.text) && strings.EqualFold(value, c.text) {
		return 0, nil
	}
	return strings.Compare(value, c.text), nil
}

func (c *Comparison) bindNumber(x float64, sample []string, decimal string) error {
	mark, _ := numeral.DetectDecimal(sample, decimal)
	if other, fits := mark.Parse(c.text); fits && other != x {
		return c.refuse(errors.New("its values have a decimal comma, so that has two readings: write the number as in 1234 or 1.2340"))
	}
	c.order = func(value string) (int, error) {
		y, fits := mark.Parse(value)
		if !fits {
			y, _ = strconv.ParseFloat(value, 64)
			fits = math.IsInf(y, 0)
		}
		switch {
		case fits && numeral.CanonicalInteger(value) && numeral.CanonicalInteger(c.text):
			return numeral.CompareIntegers(value, c.text), nil // exact beyond 53 bits
		case fits && (c.ordering() || !numeral.Padded(value)):
			return cmp.Compare(y, x), nil
		case c.ordering():
			return 0, fmt.Errorf("%s is compared with a number, but here it is %s: mend the value, or quote %s to compare text", cite.Excerpt(c.Name), cite.Excerpt(value), c.text)
		}
		return c.asText(value)
	}
	return nil
}

func (c *Comparison) bindTime(bound times.Moment, sample []string, o times.Options) error {
	o.Name = cmp.Or(o.Name, c.Name)
	column, fault := times.Read(sample, o)
	if fault != nil && !fault.Doubt && fault.Index > 0 { // its row may be left out by another comparison
		column, fault = times.Read(sample[:fault.Index], o)
	}
	if fault != nil && o.Format != "" && numeral.IsNumber(sample[0]) == times.IsOrder(o.Format) { // it is meant for another column
		o.Format = ""
		return c.bindTime(bound, sample, o)
	} else if fault != nil {
		return c.refuse(fault)
	} else if column.Counts {
		return c.refuse(errors.New("its values are small numbers and no dates: compare it with a number, or set TimeFormat (--time-format) to their unit"))
	}
	first, _ := column.Parse(sample[0])
	if first.OfDay() && !bound.OfDay() {
		return c.refuse(errors.New("its values are times of day: write one as in 13:05"))
	}
	c.order = func(value string) (int, error) {
		m, err := column.Parse(value)
		if err != nil && !c.ordering() && !times.IsDate(value) {
			return c.asText(value)
		} else if err != nil {
			return 0, c.refuse(err)
		}
		t := m.Time
		if column.Mixed {
			t = t.UTC()
		}
		if c.ordering() {
			order := bound.Compare(t)
			c.split = c.split || order > 0 && (c.op == "<=" || c.op == ">") && bound.Holds(t)
			return order, nil
		} else if bound.Holds(t) {
			return 0, nil
		}
		return 1, nil
	}
	return nil
}
