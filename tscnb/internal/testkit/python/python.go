// Package python finds the Python that tests check our files with.
package python

import (
	"cmp"
	"os"
	"os/exec"
	"testing"
)

// With returns a Python that can import the modules. If there is none, it skips the test, or fails it in CI.
func With(t testing.TB, modules string) string {
	t.Helper()
	program := cmp.Or(os.Getenv("TSCNB_TEST_PYTHON"), "python3")
	if err := exec.CommandContext(t.Context(), program, "-c", "import "+modules).Run(); err != nil {
		if os.Getenv("CI") == "true" {
			t.Fatalf("%s cannot import %s: %v", program, modules, err)
		}
		t.Skipf("%s cannot import %s: set TSCNB_TEST_PYTHON to a Python that can", program, modules)
	}
	return program
}
