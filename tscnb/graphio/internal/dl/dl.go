// Package dl reads UCINET's data language.
package dl

import (
	"errors"
	"fmt"
	"strconv"
	"strings"

	"github.com/tensornotebooks/tensor-notebooks/tscnb/graphio/internal/codec"
	"github.com/tensornotebooks/tensor-notebooks/tscnb/graphio/internal/scan"
	"github.com/tensornotebooks/tensor-notebooks/tscnb/internal/typed/numeral"
	"github.com/tensornotebooks/tensor-notebooks/tscnb/internal/words/cite"
)

// Format is known by the word DL, and a phrase of a header after it.
var Format = codec.Format{
	Name: "dl", Title: "UCINET DL", Extensions: []string{".dl"},
	Sniff: func(h scan.Head) bool {
		const sizes = `(n|nr|nc|nm)(\s*=|[\s,]+\d+\b.*\bdata\s*:)`
		return scan.HasPrefixFold(h.Code, "dl") && h.Matches(`dl[\s,:]+(`+sizes+`|(format|diagonal|title)\s*=|((row|col\w*)\s+)?labels\s+embedded)`)
	},
	Decode: decode,
}

type reader struct {
	b *codec.Builder
	header
	words  []word // of the header
	inData bool
	nodes  *nodes
	matrix int // the one being read, from 0
	// The place of the next value, which is -1 along embedded labels.
	row, column int
	source      int32 // the node of that row
	targets     []int32
	headings    []string // embedded labels of the columns
}

func decode(b *codec.Builder, t *scan.Stream) error {
	r := reader{b: b}
	return scan.EachLine(t, b.Opt.Limits, r.line, r.done)
}

func (r *reader) line(text string, line int) error {
	if !r.inData && len(r.words) == 0 && r.b.Opt.IsComment(text) {
		r.b.Report.Comments++
		return nil
	}
	words, err := split(text, line, !r.inData)
	if err != nil {
		return err
	}
	if !r.inData {
		start := dataStart(words)
		if start < 0 {
			r.words = append(r.words, words...)
			return nil
		}
		if err := r.parse(r.b, append(r.words, words[:start]...)); err != nil {
			return err
		}
		r.inData, r.words, words = true, nil, words[start:]
		r.nodes = newNodes(r.b, &r.header)
		r.startMatrix()
	}
	switch {
	case len(words) == 0:
		return nil
	case r.isMatrix():
		return r.entries(words)
	case len(words) == 1 && (words[0].is("!") || words[0].is("|")):
		r.matrix++
		r.row = 0
		return nil
	case r.matrix >= r.matrices:
		return fmt.Errorf("there are more than the %d matrices that NM declares: mend the header", r.matrices)
	case strings.HasPrefix(r.format, "edgelist"):
		return r.edge(words)
	}
	return r.list(words)
}

func (r *reader) done() error {
	switch {
	case !r.inData:
		return errors.New(`the header never reaches "data:": the file is cut short, or keeps its data in another file, which is not read`)
	case r.isMatrix() && r.matrix < r.matrices:
		return errors.New("the file ends inside a matrix: it is cut short, or the header's sizes are wrong")
	case r.matrix < r.matrices-1:
		return fmt.Errorf("the file ends after %d of %d matrices: it is cut short, or they lack a line with ! between them", r.matrix+1, r.matrices)
	case r.matrices > 1:
		r.b.Report.Notef(`The file has %d matrices, and all are read: Where can choose one by the attribute "relation".`, r.matrices)
	}
	return r.nodes.complete()
}

// add makes an edge of a value that is not zero or missing.
func (r *reader) add(from, to int32, value string, line int) error {
	var attrs []codec.Attr
	if x, ok := numeral.PlainNumber(value); (ok && (x == 0 || x >= missing)) || value == "." || (value != "" && numeral.Missing(value)) {
		return nil
	} else if value != "" {
		attrs = append(attrs, codec.Attr{Name: "weight", Value: value})
	}
	if r.matrix < len(r.relations) {
		attrs = append(attrs, codec.Attr{Name: "relation", Value: r.relations[r.matrix]})
	} else if r.matrices > 1 {
		attrs = append(attrs, codec.Attr{Name: "relation", Value: strconv.Itoa(r.matrix + 1)})
	}
	return r.b.AttributedEdge(from, to, strings.HasSuffix(r.format, "half"), attrs, line)
}

// missing is where the numbers start that UCINET writes for a missing value.
const missing = 1e37

// edge reads a line of an edge list. One that has only a source declares that node.
func (r *reader) edge(words []word) error {
	if len(words) > 3 {
		return errors.New("an edge has two ends and a value, but here is more: put quotes around a label that holds a blank or a comma")
	}
	from, err := r.nodes.find(rows, words[0].text)
	if err != nil || len(words) == 1 {
		return err
	}
	to, err := r.nodes.find(columns, words[1].text)
	if err != nil {
		return err
	} else if len(words) == 2 {
		return r.add(from, to, "", words[0].line)
	}
	return r.add(from, to, words[2].text, words[0].line)
}

// list reads a node and its targets. In NODELIST1B a count stands in the node's place.
func (r *reader) list(words []word) (err error) {
	source := words[0].text
	if r.format == "nodelist1b" {
		if source != strconv.Itoa(len(words)-1) {
			return fmt.Errorf("the line counts %s targets, but has %d: mend it", cite.Excerpt(source), len(words)-1)
		}
		r.row++
		source = strconv.Itoa(r.row)
	}
	from, err := r.nodes.find(rows, source)
	for k := 1; k < len(words) && err == nil; k++ {
		var to int32
		if to, err = r.nodes.find(columns, words[k].text); err == nil {
			err = r.add(from, to, "", words[k].line)
		}
	}
	return err
}
