package tscnb

import (
	"embed"
	"io/fs"
)

//go:embed *
var sourceTree embed.FS

// Source returns the source files of this package and those below it. The
// installer copies them, so that a kernel outlives the clone it was built in.
func Source() fs.FS { return sourceTree }
