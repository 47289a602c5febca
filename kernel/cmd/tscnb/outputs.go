package main

import (
	"errors"
	"fmt"
	"path/filepath"
	"slices"
	"strings"

	"github.com/tensornotebooks/tensor-notebooks/kernel/internal/files"
)

// An output is a file that a flag asks for.
type output struct {
	flag, path string
	extensions []string
	save       func(path string) error
}

// outputs are checked before the work, and saved after it.
type outputs []output

// add takes the paths that were given to a flag.
func (o *outputs) add(flag, extensions string, save func(path string) error, paths ...string) {
	for _, path := range paths {
		*o = append(*o, output{flag, path, strings.Fields(extensions), save})
	}
}

// check finds a mistaken name, a file that is being read, or a place that cannot be written.
func (o outputs) check(inputs ...string) error {
	for k, out := range o {
		if !slices.Contains(out.extensions, strings.ToLower(filepath.Ext(out.path))) {
			return usageError(fmt.Sprintf("%s is %q: end the name in %s", out.flag, out.path, strings.Join(out.extensions, " or ")))
		}
		for _, other := range o[:k] {
			if other.flag != out.flag && (filepath.Clean(other.path) == filepath.Clean(out.path) || files.Same(other.path, out.path)) {
				return usageError(fmt.Sprintf("%s and %s name the same file: give each a name of its own", other.flag, out.flag))
			}
		}
		if slices.ContainsFunc(inputs, func(in string) bool { return files.Same(in, out.path) }) {
			return usageError(fmt.Sprintf("saving to %s would replace the input: choose another name", out.path))
		}
		if dir := filepath.Dir(out.path); files.Missing(dir) {
			return fmt.Errorf("cannot write %s: create the folder %s first", out.path, dir)
		}
		if err := files.CanWrite(out.path); err != nil {
			return err
		}
	}
	return nil
}

// save goes on after a failure, so that as little as possible is lost.
func (o outputs) save() (err error) {
	for _, out := range o {
		err = errors.Join(err, out.save(out.path))
	}
	return err
}
