package setup

import (
	"io/fs"
	"maps"
	"os"
	"path/filepath"
	"slices"

	"github.com/tensornotebooks/tensor-notebooks/kernel/internal/files"
)

// A tree is a set of files' contents by slash-separated name.
type tree map[string]string

// readTree reads the wanted files of an embedded file system, which cannot fail.
func readTree(embedded fs.FS, want func(name string) bool) tree {
	t := tree{}
	_ = fs.WalkDir(embedded, ".", func(name string, entry fs.DirEntry, _ error) error {
		if !entry.IsDir() && want(name) {
			data, _ := fs.ReadFile(embedded, name)
			t[name] = string(data)
		}
		return nil
	})
	return t
}

func everything(string) bool { return true }

func (t tree) names() []string { return slices.Sorted(maps.Keys(t)) }

func (t tree) digest() string {
	var parts []string
	for _, name := range t.names() {
		parts = append(parts, name, t[name])
	}
	return digest(parts...)
}

func (t tree) write(dir string) error {
	for name, content := range t {
		if err := files.Write(filepath.Join(dir, filepath.FromSlash(name)), []byte(content)); err != nil {
			return err
		}
	}
	return nil
}

// inScratch calls work with an empty folder on the home's file system. The
// name is fixed, so what a killed run left there goes with the next.
func (h Home) inScratch(name string, work func(dir string) error) error {
	dir := h.path("scratch", name)
	if err := os.RemoveAll(dir); err != nil {
		return err
	}
	if err := os.MkdirAll(dir, 0o777); err != nil {
		return err
	}
	defer func() { _ = os.RemoveAll(dir) }()
	return work(dir)
}
