// Package graphio reads and writes networks in the forms that people save.
//
// [Load] reads a file or a URL, and [Read] a stream. With the zero [Options]
// they work out the compression, the encoding, the [Format] and a table's
// layout from the content:
//
//	g, report, err := graphio.Load(ctx, "payments.csv.gz", graphio.Options{})
//
// The [Report] states every guess in a sentence, so print it the first time that
// you load a file. If a guess is wrong, an option overrides it:
//
//	graphio.Options{Source: "payer", Target: "payee", Where: "amount > 0"}
//
// A file that cannot be read gives a [ParseError] with the file, the line and
// the fix. [Save] and [Write] go the other way. To read Parquet, also import
// the package parquet below this one.
//
// # What every format has in common
//
// Names are text: "007" is not "7", and memory never depends on an id's value.
// An undirected edge becomes two directed ones. Self loops are dropped and
// repeated edges merged, and both are counted. An edge list whose names are all
// plain integers has its nodes in numeric order; otherwise nodes come as they
// are declared or first seen.
//
// A weight is missing, and taken as 1, if it is empty or is NA, n/a, #N/A, NaN, null,
// None, - or \N. A time's zone is Z, an offset, UTC, GMT, CET, CEST, or one from EST to PDT.
//
// # Dialects
//
//   - KONECT: "% sym" is undirected, and "% bip" has the nodes "left 1", "right 1" and so on.
//   - networkx: an edge's attributes may follow it, as in a b {'weight': 2}.
//   - R and pandas: an unnamed first column that only labels the rows is passed over.
//   - Neo4j: a row with an _id, but no _start or _end, describes a node.
//   - NodeXL: an edge is left out if its Visibility, or that of an end, is Skip.
//   - A matrix: a corner such as to\from makes edges run from the columns to the rows.
//   - Infomap: *Links, *Intra and *Multilayer are directed, and *Bipartite is not.
//   - DIMACS: the weight is the length or the capacity. For min, Weight may be "cost".
//
// docs/reference/tables.md and docs/reference/formats.md say how each format is read.
package graphio
