package notebook

import (
	"bytes"
	"context"
	_ "embed"
	"encoding/json"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"syscall"
	"time"
)

//go:embed execute.py
var executeScript string

// DefaultTimeout is how long one cell may run unless the user says otherwise.
const DefaultTimeout = 10 * time.Minute

// An Executor runs notebooks with no browser, through nbconvert.
type Executor struct {
	Python  string        // an interpreter that has nbconvert
	Env     []string      // its whole environment
	Timeout time.Duration // for each cell; zero means DefaultTimeout
}

// A CellError reports the cell at which a notebook stopped.
type CellError struct {
	Notebook string `json:"-"`
	Cell     int    `json:"cell"` // from 1, counting cells of every type
	Source   string `json:"source"`
	Message  string `json:"message"`
}

func (e *CellError) Error() string {
	const shown = 6
	lines := strings.Split(strings.TrimSpace(e.Source), "\n")
	if len(lines) > shown {
		lines = append(lines[:shown], "…")
	}
	return fmt.Sprintf("%s: cell %d failed\n  | %s\n%s", e.Notebook, e.Cell, strings.Join(lines, "\n  | "), e.Message)
}

// Execute runs the notebook at path, in its own folder, and returns it with
// fresh outputs. It does not change the file. The result holds nothing that
// depends on the time or the machine, unless a cell puts it there. A cell that
// fails or overruns gives a *CellError.
func (e Executor) Execute(ctx context.Context, path string) ([]byte, error) {
	source, err := os.ReadFile(path)
	if err != nil {
		return nil, err
	}
	if _, err := Parse(source); err != nil {
		return nil, fmt.Errorf("%s: %w", path, err)
	}
	dir, err := filepath.Abs(filepath.Dir(path))
	if err != nil {
		return nil, err
	}
	// The kernel shares the script's standard output, so results go through a file.
	temp, err := os.MkdirTemp("", "tscnb-run-")
	if err != nil {
		return nil, err
	}
	defer func() { _ = os.RemoveAll(temp) }()
	result, failure := filepath.Join(temp, "result"), filepath.Join(temp, "failure")
	if e.Timeout <= 0 {
		e.Timeout = DefaultTimeout
	}

	// -I keeps a file such as json.py beside the notebook from being imported.
	cmd := exec.CommandContext(ctx, e.Python, "-I", "-X", "utf8", "-c", executeScript,
		dir, fmt.Sprint(e.Timeout.Seconds()), KernelName, KernelTitle, result, failure)
	var log bytes.Buffer
	cmd.Env, cmd.Stdin, cmd.Stdout, cmd.Stderr = e.Env, bytes.NewReader(source), &log, &log
	cmd.Cancel = func() error { return cmd.Process.Signal(syscall.SIGTERM) } // lets it stop the kernel
	cmd.WaitDelay = 15 * time.Second
	err = cmd.Run()
	if ctx.Err() != nil {
		return nil, ctx.Err()
	}
	if report, readErr := os.ReadFile(failure); readErr == nil {
		cell := &CellError{Notebook: path}
		if err := json.Unmarshal(report, cell); err != nil {
			return nil, err
		}
		if cell.Cell == 0 {
			return nil, fmt.Errorf("%s: %s", path, cell.Message)
		}
		return nil, cell
	}
	if err != nil {
		return nil, fmt.Errorf("%s: the kernel did not run (%w); `tscnb doctor` finds out why\n%s", path, err, Tail(log.String(), 15))
	}
	return os.ReadFile(result)
}

// Tail returns the last n lines of a program's output, indented for an error message.
func Tail(log string, n int) string {
	lines := strings.Split(strings.TrimSpace(log), "\n")
	return "  " + strings.Join(lines[max(0, len(lines)-n):], "\n  ")
}
