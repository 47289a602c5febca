// Package condition reads and tests conditions such as `amount > 1,000 and date < 2024-06-01`.
// The filter of a table in a notebook, in web/filter.js, has the same grammar.
package condition

import (
	"cmp"
	"fmt"
	"regexp"
	"strings"

	"github.com/tensornotebooks/tensor-notebooks/tscnb/internal/typed/numeral"
	"github.com/tensornotebooks/tensor-notebooks/tscnb/internal/typed/times"
	"github.com/tensornotebooks/tensor-notebooks/tscnb/internal/words/cite"
)

// A Condition is comparisons joined by "and" and "or", of which "and" binds tighter.
type Condition []Comparison

// A Comparison tests the values of one column.
type Comparison struct {
	Name   string
	Column int // for the caller to find the values by

	or       bool // it starts a new alternative
	op, text string
	quoted   bool
	split    bool // it has told a day, month or year from its own first moment
	// order compares a value with the text. It is nil until the column's type is known.
	order func(value string) (int, error)
}

const quoted = `"[^"]*"|'[^']*'`

// A bare value may have several words, and ends at the first joint.
var comparison = regexp.MustCompile(`^(` + quoted + `|[^<>=!"'()]+?)\s*(<=|>=|==|!=|=|<|>)\s*(` + quoted + `|[^\s<>=!"'&|()][^<>=!"&|()]*?)` +
	`(?:$|\s*(&&|\|\|)\s*|\s+(?i:(and|or))(?:\s+|$))`)

// Parse returns nil for a blank text. Option is what messages call the condition.
func Parse(option, text string) (Condition, error) {
	var all Condition
	for rest, or := strings.TrimSpace(text), false; rest != "" || all != nil; {
		m := comparison.FindStringSubmatch(rest)
		if m == nil {
			return nil, fmt.Errorf("cannot understand %s at %s: write comparisons such as `amount > 1000 and kind = \"wire transfer\"`", option, cite.Excerpt(cmp.Or(rest, "its end")))
		}
		all = append(all, Comparison{Name: unquote(m[1]), or: or, op: m[2], text: unquote(m[3]), quoted: unquote(m[3]) != m[3]})
		joint := strings.ToLower(m[4] + m[5])
		if joint == "" {
			break
		}
		rest, or = rest[len(m[0]):], joint == "or" || joint == "||"
	}
	return all, nil
}

func unquote(s string) string {
	if s[0] == '"' || s[0] == '\'' {
		return s[1 : len(s)-1]
	}
	return s
}

// Keeps tests the values that get supplies. A comparison that [Comparison.Bind] has not
// given a type takes that of its first value, read with the options.
func (all Condition) Keeps(get func(*Comparison) string, o times.Options) (bool, error) {
	holds := true
	for i := range all {
		c := &all[i]
		if c.or && holds {
			return true, nil
		}
		if holds = holds || c.or; holds {
			var err error
			if holds, err = c.holds(get(c), o); err != nil {
				return false, err
			}
		}
	}
	return holds, nil
}

// Warnings tell of the comparisons that may not have done what was meant, for the values so far.
func (all Condition) Warnings() (warnings []string) {
	for _, c := range all {
		if c.split {
			warnings = append(warnings, fmt.Sprintf("Warning: after %s, %s means its first moment, and some values come later within it. "+
				"To take it as a whole, write the next date after < or >=.", c.op, c.text))
		}
	}
	return warnings
}

func (c *Comparison) ordering() bool { return c.op[0] == '<' || c.op[0] == '>' }

func (c *Comparison) holds(value string, o times.Options) (bool, error) {
	order := strings.Compare(value, c.text)
	if !numeral.Missing(value) {
		var err error
		if c.order == nil {
			err = c.Bind([]string{value}, o)
		}
		if err == nil {
			order, err = c.order(value)
		}
		if err != nil {
			return false, err
		}
	} else if c.ordering() {
		return false, nil
	}
	switch {
	case c.op == "!=":
		return order != 0, nil
	case order == 0:
		return strings.Contains(c.op, "="), nil
	case order < 0:
		return c.op[0] == '<', nil
	}
	return c.op[0] == '>', nil
}
