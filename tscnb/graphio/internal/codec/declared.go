package codec

import (
	"errors"
	"fmt"
	"slices"
	"strconv"

	"github.com/tensornotebooks/tensor-notebooks/tscnb/graphio/internal/scan"
	"github.com/tensornotebooks/tensor-notebooks/tscnb/internal/memory"
	"github.com/tensornotebooks/tensor-notebooks/tscnb/internal/typed/numeral"
	"github.com/tensornotebooks/tensor-notebooks/tscnb/internal/words"
	"github.com/tensornotebooks/tensor-notebooks/tscnb/internal/words/cite"
)

// Declare adds a node, in a format that lists nodes apart from its edges.
func (b *Builder) Declare(id string, line int) (int32, error) {
	node := b.Nodes.Number(id)
	b.declared = append(b.declared, make([]bool, max(0, int(node)+1-len(b.declared)))...)
	if b.declared[node] {
		return 0, scan.ErrorAt(line, "the node %s is declared twice: give each node an id of its own", cite.Excerpt(id))
	}
	b.declared[node] = true
	return node, nil
}

// NoteUndeclared ends a file whose nodes should all have been declared.
func (b *Builder) NoteUndeclared() {
	declared := len(slices.DeleteFunc(b.declared, func(seen bool) bool { return !seen }))
	if extra := int(b.Nodes.Count) - declared; extra > 0 {
		b.Report.Notef("Nodes that edges use but the file does not declare, added: %d.", extra)
	}
}

// DeclaredCount reads a number of nodes from a header.
func (b *Builder) DeclaredCount(s string) (int, error) {
	n, err := strconv.Atoi(s)
	switch {
	case s == "" || !numeral.AllDigits(s):
		return 0, fmt.Errorf("%s is not a number of nodes: mend the header", cite.Excerpt(s))
	case err != nil || n > min(b.Opt.Limits.DeclaredNodes, 1<<30):
		return 0, fmt.Errorf("%w: the header declares %s nodes; if that is right, raise Limits.DeclaredNodes", scan.ErrLimit, cite.Excerpt(s))
	}
	return n, nil
}

// WordNodeBytes is what reading a node takes at the peak if its name is no
// integer. Such names need a map, and integers take half as much.
const WordNodeBytes = 220

// AddNumbered adds nodes named 1 to n after a prefix.
func (b *Builder) AddNumbered(prefix string, n int) error {
	bytesEach := float64(WordNodeBytes)
	if prefix == "" {
		bytesEach /= 2
	}
	if err := memory.Need(bytesEach*float64(n), "reading the "+words.Rough(float64(n))+" nodes that the header declares"); err != nil {
		return err
	}
	for i := 1; i <= n; i++ {
		if prefix == "" {
			b.Nodes.Integer(uint64(i))
		} else {
			b.Nodes.Number(prefix + strconv.Itoa(i))
		}
		if i%(1<<16) == 0 && b.Ctx.Err() != nil {
			break
		}
	}
	return b.Ctx.Err()
}

// NodeNumber reads a node's number from 1 to n, and returns it from 0.
func NodeNumber(s string, n int) (int32, error) {
	i, err := strconv.ParseInt(s, 10, 32)
	if err != nil || i < 1 || int(i) > n {
		return 0, fmt.Errorf("%s is not a node's number from 1 to %d: mend the line or the header", cite.Excerpt(s), n)
	}
	return int32(i - 1), nil
}

// ErrSeveralGraphs refuses a file with a second graph in it.
var ErrSeveralGraphs = errors.New("the file holds more than one graph: save each in a file of its own")
