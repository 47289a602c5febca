package main

import (
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/tensornotebooks/tensor-notebooks/kernel/internal/files"
	"github.com/tensornotebooks/tensor-notebooks/kernel/internal/notebook"
)

func TestMistakesAreCaughtBeforeAnySetUp(t *testing.T) {
	t.Chdir(t.TempDir())
	t.Setenv("TSCNB_HOME", "home")
	// doctor asks Python only for its version and whether it has venv, so a script can answer.
	python := filepath.Join(t.TempDir(), "python3")
	if err := os.WriteFile(python, []byte("#!/bin/sh\necho 3 12 True\n"), 0o755); err != nil {
		t.Fatal(err)
	}
	t.Setenv("TSCNB_PYTHON", python)
	for name, data := range map[string][]byte{"a.ipynb": notebook.New(), "sub/a.ipynb": notebook.New(), "edges.csv": []byte("a,b")} {
		if err := files.Write(name, data); err != nil {
			t.Fatal(err)
		}
	}
	for _, c := range []struct {
		line   string
		status int
		says   string
	}{
		{"", 0, "uninstall"},
		{"--version", 0, "tscnb 0."},
		{"help run", 0, "--in-place"},
		{"labs", 2, `no command "labs"`},
		{"lab a b", 2, "one folder"},
		{"lab a.ipynb", 2, "is a file"},
		{"lab --port 70000", 2, "65535"},
		{"run", 2, "at least one"},
		{"run missing.ipynb", 1, "missing.ipynb"},
		{"run edges.csv", 1, "not a Jupyter notebook"},
		{"run a.ipynb --out .", 2, "--in-place"},
		{"run a.ipynb --out edges.csv", 2, "is a file"},
		{"run a.ipynb sub/a.ipynb --out out", 2, "would both become"},
		{"run a.ipynb --out out --in-place", 2, "either"},
		{"run a.ipynb --timeout 0", 2, "positive"},
		{"install --link", 2, "inside a clone"},
		{"install now", 2, "unexpected argument"},
		{"install --usr", 2, "unknown flag"},
		{"add example.com/m", 2, "no version"},
		{"doctor", 1, "tscnb install"},
		{"uninstall", 0, "No kernel"},
	} {
		var said strings.Builder
		if status := dispatch(t.Context(), strings.Fields(c.line), &said, &said); status != c.status || !strings.Contains(said.String(), c.says) {
			t.Errorf("tscnb %s: status %d, want %d and %q in:\n%s", c.line, status, c.status, c.says, &said)
		}
		if _, err := os.Stat("home"); err == nil {
			t.Fatalf("tscnb %s began a set-up", c.line)
		}
	}
}
