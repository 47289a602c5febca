package tscnb

import (
	"bytes"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"strings"

	"github.com/tensornotebooks/tensor-notebooks/tscnb/internal/store/atomicfile"
	"github.com/tensornotebooks/tensor-notebooks/tscnb/internal/store/inputs"
	"github.com/tensornotebooks/tensor-notebooks/tscnb/internal/words"
)

// A form is one way to save something, and the extension that chooses it.
type form struct {
	extension string
	write     func(io.Writer) error
}

// saveAs writes path in the form that its extension names. It never replaces an
// input, and on an error or an interrupt it leaves what was there.
func saveAs(path string, forms ...form) error {
	var extensions []string
	for _, f := range forms {
		if extensions = append(extensions, f.extension); strings.EqualFold(filepath.Ext(path), f.extension) {
			ctx, done := begin()
			defer done()
			return abandon(ctx, func() error { return inputs.Replace(path, func() error { return atomicfile.Write(path, f.write) }) })
		}
	}
	list := strings.Replace(words.List(extensions, strings.Clone), " and ", " or ", 1)
	return fmt.Errorf("cannot tell a format from the name %s: end it in %s", path, list)
}

// loadSaved reads a file of JSON that saveAs wrote, which holds what is named.
func loadSaved[T any](path, what string, read func(io.Reader) (T, error)) (value T, err error) {
	data, err := os.ReadFile(path)
	if err != nil {
		return value, err
	}
	value, err = read(bytes.NewReader(data))
	if err != nil && !strings.EqualFold(filepath.Ext(path), ".json") {
		return value, fmt.Errorf("%s is not a saved %s: only one saved as .json loads back, and Load reads networks", path, what)
	} else if err != nil {
		return value, fmt.Errorf("%s: %w", path, err)
	}
	return value, nil
}
