package setup

import (
	"context"
	"fmt"
	"io"
	"os"
	"path/filepath"

	"github.com/tensornotebooks/tensor-notebooks/kernel/internal/files"
)

// Uninstall removes what Ensure and Register made, naming each part on log.
// Cached results and data sets stay, since the user may have put files among them.
func (h Home) Uninstall(ctx context.Context, log io.Writer) error {
	if !files.Exist(h.path(lockName)) {
		fmt.Fprintf(log, "No kernel is installed in %s\n", h)
		return nil
	}
	unlock, err := h.lock(ctx, log)
	if err != nil {
		return err
	}
	defer unlock()

	var doomed, shared []string // shared folders go only once empty
	for _, dir := range h.registered() {
		doomed = append(doomed, filepath.Join(dir, "echarts.min.js"), filepath.Join(dir, "kernel.json"))
		shared = append(shared, dir)
	}
	for _, name := range []string{"cache", "data"} {
		if dir := filepath.Join(string(h), name); files.Exist(dir) {
			fmt.Fprintf(log, "Kept %s, which you may delete\n", dir)
		}
	}
	// Stamps first and the mark last, so that an interrupted removal can be resumed or undone.
	if err := os.RemoveAll(h.path("stamps")); err != nil {
		return err
	}
	for _, path := range append(doomed, h.ECharts()) {
		if files.Exist(path) {
			if err := os.RemoveAll(path); err != nil {
				return err
			}
			fmt.Fprintf(log, "Removed %s\n", path)
		}
	}
	entries, err := os.ReadDir(h.path())
	if err != nil {
		return err
	}
	for _, entry := range entries {
		if entry.Name() != lockName {
			if err := os.RemoveAll(h.path(entry.Name())); err != nil {
				return err
			}
		}
	}
	if err := os.RemoveAll(h.path()); err != nil {
		return err
	}
	fmt.Fprintf(log, "Removed %s\n", h.path())
	for _, dir := range append(shared, filepath.Dir(h.ECharts()), string(h)) {
		if info, err := os.Lstat(dir); err == nil && info.IsDir() {
			_ = os.Remove(dir)
		}
	}
	return nil
}
