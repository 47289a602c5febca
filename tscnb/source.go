package tscnb

import (
	"embed"
	"io/fs"

	"github.com/tensornotebooks/tensor-notebooks/tscnb/internal/version"
)

// Version is the number of this release.
const Version = version.Number

//go:embed *
var sourceTree embed.FS

// Source returns the source files of this package and those below it. The
// installer copies them, so that a kernel outlives the clone it was built in.
func Source() fs.FS { return sourceTree }
