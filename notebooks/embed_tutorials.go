// Package notebooks holds the tutorials, so that the tscnb command carries
// them wherever it is installed. Go embeds only files at or below a package's
// folder, so this file stands among them, and our JupyterLab hides it by its name.
package notebooks

import (
	"embed"
	"io/fs"
)

// Tutorials holds the numbered notebooks, with their outputs.
//
//go:embed [0-9]*.ipynb
var Tutorials embed.FS

// Names returns the file names of the tutorials, in order.
func Names() []string {
	names, _ := fs.Glob(Tutorials, "*.ipynb") // the pattern is valid
	return names
}
