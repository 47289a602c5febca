// Package degree counts the edges at each node, as tables and conditions give them.
package degree

// A Graph is as much of one as the counts need.
type Graph interface {
	NumNodes() int
	Out(i int) []int32
	HasEdge(i, j int) bool
}

// Of returns the edges into and out of each node, and its degree. That is their sum,
// or the number of its neighbours in a graph whose every edge is returned.
func Of(g Graph) (in, out, degree []int) {
	n, directed := g.NumNodes(), false
	in, out, degree = make([]int, n), make([]int, n), make([]int, n)
	for i := range n {
		out[i] = len(g.Out(i))
		for _, j := range g.Out(i) {
			in[j]++
			directed = directed || !g.HasEdge(int(j), i)
		}
	}
	for i := range n {
		if degree[i] = out[i]; directed {
			degree[i] += in[i]
		}
	}
	return in, out, degree
}
