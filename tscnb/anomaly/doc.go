// Package anomaly finds small groups of nodes in which a motif is far more common
// than in the rest of the network, such as a ring of accounts that pass money
// round in one-way cycles.
//
// Such a group is rarely a good cut, since its members keep their ordinary ties.
// So [Find] scores a group by its triangles alone. Suppose that k of its t triangles
// are instances of the motif, where the rest of the network predicts the share p,
// and the whole graph has the share p₀. The score is
//
//	k·ln(q/p) + (t−k)·ln((1−q)/(1−p)) − 1.2·ln(1/p₀)·nodes,
//
// where q is k/t, but at least halfway from p to 1. The first two terms are a
// binomial log-likelihood ratio. The last charges each node a little more than one
// instance earns. If over a third of the graph's triangles are instances, their share
// says little. Then t counts all connected triples of nodes, q is just k/t, and the
// charge is 1.2·ln(1/(5·p₀)).
//
// The share p is the highest of three: that of the whole network, that of the
// members' other triangles, and that of busy nodes meeting by chance. The search
// starts from up to 1,000 pairs whose triangles are most often instances. From each
// it adds the best node again and again, and then drops those that no longer earn their place.
//
// With [Options].Loops it follows money round the network instead. Each step of a
// loop earns ln(A/N). A is how much likelier the step's amount is after the one before
// than among all amounts, and N counts its payer's other payments in the rest of the
// window, plus the chance that it pays in a window at all. The step that closes the loop also earns −ln of the chance that its
// payer would pay that account. Each further round adds its own steps.
//
// A search finds something in any graph. So each lead's p-value compares its score
// with the best that the same search finds in random copies of the graph. The
// copies stop early once ten have matched the best lead.
//
// For groups, one kind of copy is rewired. The other draws each tie's direction from
// a coin that is as biased as the nodes' other edges show. For loops, a copy swaps amounts
// between edges that are about as busy and join accounts with like prices. Without amounts, one
// kind draws each payment's direction, and the other moves each edge's payments by up to a window.
package anomaly
