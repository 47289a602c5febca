package tscnb

import (
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"sync"
)

// inputs holds the files that Load has read, so that a result is not saved over one.
var inputs struct {
	sync.Mutex
	paths []string
}

func noteInput(path string) {
	path, err := filepath.Abs(path)
	inputs.Lock()
	defer inputs.Unlock()
	if err == nil && !slices.Contains(inputs.paths, path) {
		inputs.paths = append(inputs.paths, path)
	}
}

func checkNotInput(path string) error {
	target, err := os.Stat(path)
	inputs.Lock()
	defer inputs.Unlock()
	if err == nil && slices.ContainsFunc(inputs.paths, func(input string) bool {
		info, err := os.Stat(input)
		return err == nil && os.SameFile(info, target)
	}) {
		return fmt.Errorf("saving to %s would replace a file that Load read: choose another name", path)
	}
	return nil
}
