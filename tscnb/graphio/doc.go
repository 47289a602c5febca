// Package graphio reads and writes networks in the forms that people save.
//
// [Load] and [Read] work out the compression, the encoding, the format and a
// table's layout from the content. They give the right graph or an error,
// usually a [ParseError] with the file, the line and the fix. Every guess is
// stated in the [Report] and can be overridden in [Options].
//
// Names are text: "007" is not "7", and memory never depends on an id's value.
// An undirected edge becomes two directed ones. Self loops are dropped and
// repeated edges merged, and both are counted. An edge list whose names are all
// plain integers has its nodes in numeric order; otherwise nodes come as they
// are declared or first seen.
//
// docs/formats.md is the reference for each format.
package graphio
