// Package notebooks holds the tutorials, so that the tscnb command carries
// them wherever it is installed.
package notebooks

import "embed"

// Tutorials holds the numbered notebooks, with their outputs.
//
//go:embed [0-9d]*
var Tutorials embed.FS
