// Package labtest lets tests use the real thing: an installed kernel that is
// linked to this checkout, JupyterLab on loopback, and Chromium.
//
// The home is kept between runs, under the user's cache folder or in
// TSCNB_TEST_HOME, and several test processes may share it. Under -short,
// every test that needs it is skipped. Cells always run with TSCNB_OFFLINE=1.
//
// go test gives a package ten minutes, and on a fresh machine the set-up takes
// some of them. So slow tests go into packages of their own.
package labtest

import (
	"context"
	"crypto/sha256"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"sync"
	"testing"

	"github.com/tensornotebooks/tensor-notebooks/kernel/internal/files"
	"github.com/tensornotebooks/tensor-notebooks/kernel/internal/notebook"
	"github.com/tensornotebooks/tensor-notebooks/kernel/internal/setup"
)

// Root is the checkout's top folder.
var Root = setup.Checkout()

// Check ends the test if err is not nil.
func Check(t testing.TB, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

var installed = sync.OnceValues(func() (setup.Home, error) {
	if Root == "" {
		return "", errors.New("run the tests inside the checkout")
	}
	dir := os.Getenv("TSCNB_TEST_HOME")
	if dir == "" {
		cache, err := os.UserCacheDir()
		if err != nil {
			return "", fmt.Errorf("%w: set TSCNB_TEST_HOME", err)
		}
		sum := sha256.Sum256([]byte(Root))
		dir = filepath.Join(cache, "tscnb-test", fmt.Sprintf("%x", sum[:4]))
	}
	home := setup.Home(fromRoot(dir))
	return home, home.Ensure(context.Background(), setup.Options{Link: Root, Headless: true, Log: os.Stderr})
})

// fromRoot resolves a path as the user meant it, though each test runs in its package's folder.
func fromRoot(path string) string {
	if filepath.IsAbs(path) {
		return path
	}
	return filepath.Join(Root, path)
}

// Home returns an installed home whose kernel imports this checkout.
func Home(t testing.TB) setup.Home {
	t.Helper()
	if testing.Short() {
		t.Skip("needs the kernel; skipped under -short")
	}
	home, err := installed()
	Check(t, err)
	return home
}

// settings returns what every process under test adds to its environment.
func settings(home setup.Home) []string {
	env := []string{"TSCNB_HOME=" + string(home), "TSCNB_OFFLINE=1"}
	if data := os.Getenv("TSCNB_DATA"); data != "" {
		env = append(env, "TSCNB_DATA="+fromRoot(data))
	}
	return env
}

var program = sync.OnceValues(func() (string, error) {
	// Go reuses a test's result until a file that the test looked at changes.
	_ = filepath.WalkDir(filepath.Join(Root, "kernel"), func(path string, _ fs.DirEntry, _ error) error {
		_, _ = os.Stat(path)
		return nil
	})
	cmd := exec.Command("go", "tool", "-n", "tscnb") // builds it into Go's cache
	cmd.Dir, cmd.Stderr = Root, os.Stderr
	out, err := cmd.Output()
	return strings.TrimSpace(string(out)), err
})

// Command returns the real tscnb command, set to run on home in an empty
// folder outside the checkout.
func Command(t testing.TB, home setup.Home, args ...string) *exec.Cmd {
	t.Helper()
	path, err := program()
	Check(t, err)
	cmd := exec.Command(path, args...)
	cmd.Dir, cmd.Env = t.TempDir(), append(os.Environ(), settings(home)...)
	return cmd
}

// Executor returns an executor on Home.
func Executor(t testing.TB) notebook.Executor {
	t.Helper()
	home := Home(t)
	executor := home.Executor()
	executor.Env = append(executor.Env, settings(home)...)
	return executor
}

// Write makes a notebook called name in dir, with these code cells, and returns its path.
func Write(t testing.TB, dir, name string, sources ...string) string {
	t.Helper()
	cells := make([]notebook.Cell, len(sources))
	for i, source := range sources {
		cells[i] = notebook.Code(source)
	}
	path := filepath.Join(dir, name)
	Check(t, files.Write(path, notebook.New(cells...)))
	return path
}

// Execute runs the notebook at path and returns the executed file. A cell that fails ends the test.
func Execute(t testing.TB, path string) []byte {
	t.Helper()
	data, err := Executor(t).Execute(t.Context(), path)
	Check(t, err)
	return data
}

// Run executes a notebook of these code cells, and returns them with their outputs.
func Run(t testing.TB, sources ...string) []notebook.Cell {
	t.Helper()
	executed, err := notebook.Parse(Execute(t, Write(t, t.TempDir(), "test.ipynb", sources...)))
	Check(t, err)
	return executed.Cells
}

// Expect runs cmd, and ends the test unless it exits with status and prints
// each of parts. It returns all that was printed.
func Expect(t testing.TB, cmd *exec.Cmd, status int, parts ...string) string {
	t.Helper()
	out, err := cmd.CombinedOutput()
	if cmd.ProcessState.ExitCode() != status {
		t.Fatalf("%q: want status %d, got %v\n%s", cmd.Args[1:], status, err, out)
	}
	for _, part := range parts {
		if !strings.Contains(string(out), part) {
			t.Fatalf("%q did not say %q:\n%s", cmd.Args[1:], part, out)
		}
	}
	return string(out)
}

// Read returns the content of a file.
func Read(t testing.TB, path string) []byte {
	t.Helper()
	data, err := os.ReadFile(path)
	Check(t, err)
	return data
}
