package atomicfile

import (
	"io"
	"os"
	"path/filepath"
	"testing"
)

// A process that is killed cleans up nothing, so there must be nothing to clean.
func TestAnUnfinishedFileHasNoName(t *testing.T) {
	dir := t.TempDir()
	probe, err := createUnnamed(filepath.Join(dir, "probe"))
	if err == nil {
		_ = probe.Close()
	}
	unnamed := err == nil // not on every file system
	err = Write(filepath.Join(dir, "a"), func(io.Writer) error {
		entries, err := os.ReadDir(dir)
		if (len(entries) == 0) != unnamed {
			t.Errorf("the folder holds %v", entries)
		}
		return err
	})
	if _, missing := os.Stat(filepath.Join(dir, "a")); err != nil || missing != nil {
		t.Error(err, missing)
	}
}
