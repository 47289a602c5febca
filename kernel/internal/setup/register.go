package setup

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"slices"
	"strings"

	"github.com/tensornotebooks/tensor-notebooks/kernel/internal/files"
	"github.com/tensornotebooks/tensor-notebooks/kernel/internal/notebook"
)

// UserDataDir returns the folder in which any Jupyter looks for this user's kernels.
func UserDataDir() (string, error) {
	if dir := os.Getenv("JUPYTER_DATA_DIR"); dir != "" {
		return filepath.Abs(dir)
	}
	user, err := os.UserHomeDir()
	if runtime.GOOS == "darwin" {
		return filepath.Join(user, "Library", "Jupyter"), err
	}
	if dir := os.Getenv("XDG_DATA_HOME"); dir != "" {
		return filepath.Abs(filepath.Join(dir, "jupyter"))
	}
	return filepath.Join(user, ".local", "share", "jupyter"), err
}

// PrefixDataDir returns Jupyter's data folder in a Python environment.
func PrefixDataDir(prefix string) (string, error) {
	return filepath.Abs(filepath.Join(prefix, "share", "jupyter"))
}

// SysPrefixDataDir is PrefixDataDir for the environment of the jupyter on
// PATH, or else of the python3 there.
func SysPrefixDataDir(ctx context.Context) (string, error) {
	python := "python3"
	if jupyter, err := exec.LookPath("jupyter"); err == nil {
		// pipx and Homebrew link to a script in the environment.
		script, _ := filepath.EvalSymlinks(jupyter)
		if beside := filepath.Join(filepath.Dir(script), "python3"); files.Exist(beside) {
			python = beside
		}
	}
	out, err := command(ctx, "", os.Environ(), python, "-I", "-c", "import sys; print(sys.prefix)")
	if err != nil {
		return "", fmt.Errorf("cannot find your Python environment: activate it, or name it with --prefix\n%w", err)
	}
	return PrefixDataDir(strings.TrimSuffix(out, "\n"))
}

// Register offers the kernel to the Jupyter that reads dataDir, and returns
// the spec's folder. Call Ensure first.
func (h Home) Register(ctx context.Context, dataDir string, log io.Writer) (string, error) {
	unlock, err := h.lock(ctx, log)
	if err != nil {
		return "", err
	}
	defer unlock()
	dir := filepath.Join(dataDir, "kernels", notebook.KernelName)
	if entries, _ := os.ReadDir(dir); len(entries) > 0 && specOwner(dir) == "" {
		return "", fmt.Errorf("%s holds a kernel that tscnb did not make: rename or remove that folder first", dir)
	}
	kernel, err := os.ReadFile(filepath.Join(h.specDir(), "kernel.json"))
	if err != nil {
		return "", err
	}
	// Listed before it is written, so that uninstall never misses it.
	if dirs := h.registered(); !slices.Contains(dirs, dir) {
		if err := files.Write(h.path("registered"), []byte(strings.Join(append(dirs, dir), "\n"))); err != nil {
			return "", err
		}
	}
	err = h.writeSpec(dir, string(kernel))
	if errors.Is(err, os.ErrPermission) {
		err = fmt.Errorf("%w: --user needs no special rights", err)
	}
	return dir, err
}

// registered returns the specs written for other Jupyters that are still this home's.
func (h Home) registered() []string {
	list, _ := os.ReadFile(h.path("registered"))
	return slices.DeleteFunc(strings.Split(string(list), "\n"), func(dir string) bool { return dir == "" || specOwner(dir) != h })
}

// specOwner returns the home that wrote the spec in dir, or "".
func specOwner(dir string) Home {
	var spec kernelSpec
	if data, err := os.ReadFile(filepath.Join(dir, "kernel.json")); err != nil || json.Unmarshal(data, &spec) != nil {
		return ""
	}
	return spec.Metadata.Home
}
