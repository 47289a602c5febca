package tscnb

import (
	"embed"
	"io/fs"
)

//go:embed *
var sourceTree embed.FS

// Source returns the source files of this package and those below it. The
// installer copies them, so that a kernel outlives the clone it was built in.
// A program that does not call Source does not carry them.
func Source() fs.FS { return sourceTree }
