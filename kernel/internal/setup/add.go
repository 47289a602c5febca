package setup

import (
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"strings"

	"golang.org/x/mod/modfile"
	"golang.org/x/mod/module"
	"golang.org/x/mod/semver"

	"github.com/tensornotebooks/tensor-notebooks/kernel/internal/files"
)

// emptyAdded starts the module that requires what the user has added. It is
// in every cell's workspace, and outlives a refresh of our own sources.
const emptyAdded = "module tscnb.local/added\n\ngo " + minGo + ".0\n"

// CheckModule reports whether arg has the form MODULE@VERSION.
func CheckModule(arg string) error {
	path, version, _ := strings.Cut(arg, "@")
	if version == "" {
		return fmt.Errorf("%s has no version: write MODULE@VERSION, such as github.com/google/uuid@v1.6.0", arg)
	}
	return module.CheckPath(path)
}

// Add lets cells import the given MODULE@VERSION, or drops it if the version
// is "none". If it fails, the kernel is as it was. Call Ensure first.
func (h Home) Add(ctx context.Context, arg string, log io.Writer) error {
	if err := CheckModule(arg); err != nil {
		return err
	}
	tool, err := findGo(ctx)
	if err != nil {
		return err
	}
	unlock, err := h.lock(ctx, log)
	if err != nil {
		return err
	}
	defer unlock()
	src, err := h.findSource(Options{})
	if err != nil {
		return err
	}
	return h.inScratch("added", func(dir string) error {
		if err := os.CopyFS(dir, os.DirFS(h.path("added"))); err != nil {
			return err
		}
		if _, err := tool.run(ctx, dir, "get", arg); err != nil {
			return fmt.Errorf("cannot get %s: check its name and version, and the network\n%w", arg, err)
		}
		if err := h.prebuild(ctx, tool, src.dir, dir); err != nil {
			return fmt.Errorf("tscnb does not build together with %s, so it was not added: try another version\n%w", arg, err)
		}
		if err := reportUpgrades(log, src.dir, dir); err != nil {
			return err
		}
		for _, name := range []string{"go.sum", "go.mod"} {
			data, err := os.ReadFile(filepath.Join(dir, name))
			if errors.Is(err, os.ErrNotExist) {
				continue
			}
			if err == nil {
				err = files.Write(h.path("added", name), data)
			}
			if err != nil {
				return err
			}
		}
		return nil
	})
}

// required returns the version of each module that the go.mod in dir requires.
func required(dir string) (tree, error) {
	path := filepath.Join(dir, "go.mod")
	data, err := os.ReadFile(path)
	if err != nil {
		return nil, err
	}
	parsed, err := modfile.ParseLax(path, data, nil)
	if err != nil {
		return nil, err
	}
	versions := tree{}
	for _, r := range parsed.Require {
		versions[r.Mod.Path] = r.Mod.Version
	}
	return versions, nil
}

// reportUpgrades tells which of our pinned dependencies the added modules raise.
func reportUpgrades(log io.Writer, sourceDir, addedDir string) error {
	pinned, err := required(sourceDir)
	if err != nil {
		return err
	}
	added, err := required(addedDir)
	for _, m := range added.names() {
		if ours, ok := pinned[m]; ok && semver.Compare(added[m], ours) > 0 {
			fmt.Fprintf(log, "Note: cells now use %s %s; tscnb was tested with %s.\n", m, added[m], ours)
		}
	}
	return err
}
