package metis

import (
	"errors"
	"fmt"
	"math"
	"strconv"
	"strings"

	"github.com/tensornotebooks/tensor-notebooks/tscnb/graphio/internal/codec"
	"github.com/tensornotebooks/tensor-notebooks/tscnb/internal/typed/numeral"
)

// A vertex is what a line says. Its number is 0 for the header or a comment.
type vertex struct {
	number     int32
	width      int
	attrs      []codec.Attr
	neighbours []neighbour
}

type neighbour struct {
	number int32
	weight string
}

type parser struct {
	nodes, edges int
	attrs        []string // the names of the values that start a line
	weighted     bool
	offset       int // a line's number less its node's; 0 before the header
	listed       int // neighbours, in all
	mutual       int // edges found at both their ends
	// owed holds, for each node to come, a checksum of the edges that it must list.
	owed map[int32]uint64
}

// parse reads a line that is not blank. A blank one is a node with no edge.
func (p *parser) parse(text string, line int) (vertex, error) {
	switch {
	case text[0] == '%' && p.offset > 0:
		p.offset++
		return vertex{}, nil
	case text[0] == '%':
		return vertex{}, nil
	case p.offset == 0:
		p.offset, p.owed = line, map[int32]uint64{}
		return vertex{}, p.header(strings.Fields(text))
	case line-p.offset > p.nodes:
		return vertex{}, fmt.Errorf("there are more lines than the header's %d nodes: an empty line also stands for a node", p.nodes)
	}
	v, err := p.vertex(int32(line-p.offset), strings.Fields(text))
	if err != nil {
		return v, err
	}
	return v, p.balance(v)
}

var errHeader = errors.New(`the header is not METIS's: it should be like "6 7" or "6 7 011 2", for the nodes, the edges and any weights`)

func (p *parser) header(words []string) error {
	numbers := [4]int{3: 1}
	for k, word := range words {
		n, err := strconv.Atoi(word)
		if err != nil || k >= len(numbers) || n < 0 {
			return errHeader
		}
		numbers[k] = n
	}
	nodes, edges, code, nodeWeights := numbers[0], numbers[1], numbers[2], numbers[3]
	if len(words) < 2 || nodes > math.MaxInt32 || code > 111 || strings.Trim(strconv.Itoa(code), "01") != "" || nodeWeights > 1000 {
		return errHeader
	}
	p.nodes, p.edges, p.weighted = nodes, edges, code%10 == 1
	if code >= 100 {
		p.attrs = []string{"size"}
	}
	if code%100 >= 10 {
		p.attrs = append(p.attrs, "weight")
		for k := 2; k <= nodeWeights; k++ {
			p.attrs = append(p.attrs, "weight "+strconv.Itoa(k))
		}
	}
	return nil
}

func (p *parser) vertex(number int32, words []string) (vertex, error) {
	v, step := vertex{number: number, width: len(words)}, 1
	if p.weighted {
		step = 2
	}
	if len(words) < len(p.attrs) || (len(words)-len(p.attrs))%step != 0 {
		return v, errors.New("the line lacks a weight that the header calls for: mend one of them")
	}
	for k, name := range p.attrs {
		v.attrs = append(v.attrs, codec.Attr{Name: name, Value: words[k]})
	}
	v.neighbours = make([]neighbour, 0, len(words)/step)
	for words = words[len(p.attrs):]; len(words) > 0; words = words[step:] {
		i, err := codec.NodeNumber(words[0], p.nodes)
		if err != nil {
			return v, err
		} else if i+1 == number {
			return v, fmt.Errorf("the node %d lists itself, which METIS forbids: look for a lost or an added line", number)
		}
		n := neighbour{number: i + 1}
		if p.weighted {
			n.weight = words[1]
		}
		v.neighbours = append(v.neighbours, n)
	}
	return v, nil
}

// balance checks that a node lists just those earlier nodes that listed it, with the same weights.
func (p *parser) balance(v vertex) error {
	owed, earlier := p.owed[v.number], 0
	delete(p.owed, v.number)
	for _, n := range v.neighbours {
		if n.number > v.number {
			p.owed[n.number] += checksum(v.number, n.weight)
		} else {
			owed -= checksum(n.number, n.weight)
			earlier++
		}
	}
	if owed != 0 {
		return fmt.Errorf("the node %d and its neighbours do not list each other alike, as METIS needs: mend the lines, where an empty one also stands for a node", v.number)
	}
	p.mutual += earlier
	if p.listed += len(v.neighbours); p.listed > 2*p.edges {
		return fmt.Errorf("there are more than the %d edges that the header declares: mend the header", p.edges)
	}
	return nil
}

// checksum scatters an edge's end and weight, so that different sums mean different edges.
func checksum(node int32, weight string) uint64 {
	var x float64
	if weight != "" {
		x, _ = numeral.PlainNumber(weight)
	}
	h := (uint64(node)*0x9e3779b97f4a7c15 ^ math.Float64bits(x)) * 0xbf58476d1ce4e5b9
	return (h ^ h>>31) * 0x94d049bb133111eb
}

func (p *parser) done() error {
	if p.offset == 0 {
		return errHeader
	} else if len(p.owed) > 0 || p.mutual != p.edges {
		return fmt.Errorf("only %d of the %d edges are listed at both their ends: the file is cut short, or its header is wrong", p.mutual, p.edges)
	}
	return nil
}
