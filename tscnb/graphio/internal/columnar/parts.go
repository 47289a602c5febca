package columnar

import (
	"fmt"
	"net/url"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/tensornotebooks/tensor-notebooks/tscnb/graphio/internal/codec"
	"github.com/tensornotebooks/tensor-notebooks/tscnb/graphio/internal/scan"
	"github.com/tensornotebooks/tensor-notebooks/tscnb/internal/words/cite"
)

// openParts makes one table of a folder's files, and holds one at a time.
func openParts(b *codec.Builder, parts scan.Parts) (File, error) {
	whole, err := openPart(b, parts.Folder, parts.Paths[0])
	names := whole.Names
	whole.Each = func(use func([]string) bool) error {
		more := true
		for _, path := range parts.Paths {
			f, err := openPart(b, parts.Folder, path)
			if err == nil && !slices.Equal(f.Names, names) {
				err = fmt.Errorf("its columns are %s, unlike those of the first part: save all the parts alike", cite.Listed(f.Names))
			} else if err == nil {
				err = f.Each(func(cells []string) bool {
					more = use(cells)
					return more
				})
			}
			if err != nil {
				return fmt.Errorf("in %s, %w", filepath.Base(path), err)
			} else if !more {
				break
			}
		}
		return nil
	}
	return whole, err
}

// openPart adds the columns that folders such as year=2024 stand for. Each part counts its rows anew, so that count is no id.
func openPart(b *codec.Builder, folder, path string) (File, error) {
	data, err := os.ReadFile(path)
	if err != nil {
		return File{}, err
	}
	f, err := Open(data, b.Opt.Limits)
	if f.Counted {
		f = f.withoutCount()
	}
	var values []string
	below, _ := filepath.Rel(folder, path) // which it was found under
	for step := range strings.SplitSeq(filepath.Dir(below), string(filepath.Separator)) {
		if name, value, found := strings.Cut(step, "="); found && !slices.Contains(f.Names, name) {
			if plain, err := url.PathUnescape(value); err == nil {
				value = plain
			}
			f.Names, values = append(f.Names, name), append(values, strings.TrimPrefix(value, "__HIVE_DEFAULT_PARTITION__"))
		}
	}
	each := f.Each
	f.Each = func(use func([]string) bool) error {
		return each(func(cells []string) bool { return use(append(cells, values...)) })
	}
	return f, err
}
