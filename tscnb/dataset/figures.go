package dataset

import (
	"embed"
	"fmt"
	"strconv"
	"strings"

	"github.com/tensornotebooks/tensor-notebooks/tscnb/graph"
)

//go:embed figures/*.txt
var figures embed.FS

// Figure1 returns the paper's first example: 6 nodes, whose directed 3-cycles
// fall into the two groups of the attribute "group".
func Figure1() *graph.Graph {
	return figure("figure1", "Figure 1", "group", func(i int) string { return strconv.Itoa(1 + i/3) },
		[][2]float64{{0, 2.25}, {3.45, 1.55}, {0.95, 1.05}, {0.95, -0.1}, {3.4, -0.8}, {0.4, -1.3}})
}

// LayeredFlow returns the paper's network of 12 nodes in three layers, with
// feedback inside a layer and flow from one to the next. The attribute "layer"
// is "1", "2" or "3".
func LayeredFlow() *graph.Graph {
	return figure("layered-flow", "Layered flow", "layer", func(i int) string { return strconv.Itoa(1 + i/4) },
		[][2]float64{
			{0, 0}, {2.45, -0.85}, {0.85, -0.85}, {3.45, -0.55},
			{0.85, -2}, {2.5, -2}, {1.8, -2.75}, {3.45, -2.75},
			{1.8, -3.9}, {4.15, -3.9}, {0.85, -4.75}, {3, -4.75},
		})
}

// Anomaly returns the paper's random network of 22 nodes, in which nodes 0 to 5
// are rich in directed 3-cycles. The attribute "planted" is "yes" for those and
// "no" for the rest.
func Anomaly() *graph.Graph {
	planted := func(i int) string {
		if i < 6 {
			return "yes"
		}
		return "no"
	}
	return figure("anomaly", "Anomaly", "planted", planted,
		[][2]float64{
			{0, 0}, {0.65, 0.65}, {-0.3, 1.6}, {-1.2, 1.6}, {-1.85, 0.65}, {-1.1, -0.05},
			{1.4, 1.5}, {1.4, 2.55}, {0.5, 2.55}, {-0.4, 2.55}, {-1.3, 2.55}, {-2.2, 2.55},
			{-2.9, 2.05}, {-2.9, 1.15}, {-2.9, 0.25}, {-2.9, -0.65}, {-2.9, -1.55},
			{-2, -1.55}, {-1.1, -1.55}, {-0.2, -1.55}, {0.7, -1.55}, {1.25, -0.85},
		})
}

// figure builds a bundled graph. Places are centimetres in the paper's drawing.
func figure(file, title, attr string, value func(node int) string, places [][2]float64) *graph.Graph {
	names, values, points := make([]string, len(places)), make([]string, len(places)), map[string]graph.Point{}
	for i, p := range places {
		names[i], values[i] = strconv.Itoa(i), value(i)
		points[names[i]] = graph.Point{X: p[0], Y: p[1]}
	}
	var from, to []int32
	for line := range strings.Lines(string(bundled(figures.ReadFile("figures/" + file + ".txt")))) {
		if source, target, _ := strings.Cut(strings.TrimSpace(line), " "); source != "#" {
			from, to = append(from, int32(bundled(strconv.ParseInt(source, 10, 32)))), append(to, int32(bundled(strconv.ParseInt(target, 10, 32))))
		}
	}
	g, _, err := graph.FromIndices(names, from, to, nil)
	g = bundled(bundled(g, err).WithAttr(attr, values))
	return bundled(g.WithPositions(points)).WithTitle(title)
}

// bundled panics on an error, which only a faulty build can cause.
func bundled[T any](value T, err error) T {
	if err != nil {
		panic(fmt.Sprintf("dataset: a bundled graph is damaged: %v", err))
	}
	return value
}
