// Package inputs remembers the files that were loaded, so that nothing is saved over one.
// Each cell of a notebook is a new process, so there they are also listed in the kernel's folder.
package inputs

import (
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"sync"
)

var own struct {
	sync.Mutex
	paths []string
}

// Loaded notes an input. One that an earlier cell saved stays free for that cell to save again.
func Loaded(path string) {
	path, err := filepath.Abs(path)
	own.Lock()
	defer own.Unlock()
	if err != nil || slices.Contains(own.paths, path) {
		return
	}
	if own.paths = append(own.paths, path); !among(listed("saved"), path) {
		list("loaded", path)
	}
}

// Replace runs write, unless the path is that of an input.
func Replace(path string, write func() error) error {
	own.Lock()
	loaded := slices.Concat(own.paths, listed("loaded"))
	own.Unlock()
	if among(loaded, path) {
		return fmt.Errorf("saving to %s would replace a file that Load read: choose another name", path)
	}
	if err := write(); err != nil {
		return err
	}
	if whole, err := filepath.Abs(path); err == nil {
		list("saved", whole)
	}
	return nil
}

func among(paths []string, path string) bool {
	target, err := os.Stat(path)
	return err == nil && slices.ContainsFunc(paths, func(other string) bool {
		info, err := os.Stat(other)
		return err == nil && os.SameFile(info, target)
	})
}

// listFile returns the path of one of the kernel's lists, or "" outside a notebook.
func listFile(name string) string {
	if folder := os.Getenv("TSCNB_RECORD"); folder != "" {
		return filepath.Join(folder, name)
	}
	return ""
}

func listed(name string) []string {
	data, _ := os.ReadFile(listFile(name))
	return strings.Split(string(data), "\x00")
}

// list adds a path to a list, if there is one. Only a file that exists is worth it.
func list(name, path string) {
	if _, err := os.Stat(path); err == nil && listFile(name) != "" && !slices.Contains(listed(name), path) {
		_ = os.WriteFile(listFile(name), []byte(strings.Join(append(listed(name), path), "\x00")), 0o600) // the load or the save matters more
	}
}
