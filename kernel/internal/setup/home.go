// Package setup installs, checks and removes the notebook kernel.
//
// All that it installs is under install/ in the home folder, apart from the
// chart script in assets/ and the kernel specs written for another Jupyter.
// The work is a list of steps. Each records a digest of its inputs when it
// ends, so a second run does nothing and an interrupted one resumes.
package setup

import (
	"fmt"
	"os"
	"path/filepath"
	"runtime"
	"strings"

	"github.com/tensornotebooks/tensor-notebooks/kernel/internal/notebook"
	"github.com/tensornotebooks/tensor-notebooks/tscnb"
)

const modulePath = "github.com/tensornotebooks/tensor-notebooks"

// Home is the absolute path of the folder that holds an installation.
type Home string

// DefaultHome returns the home that the environment names. It need not exist.
func DefaultHome() (Home, error) {
	dir, err := tscnb.Home()
	if err != nil {
		return "", err
	}
	return Home(dir), usable(runtime.GOOS, dir)
}

// usable says why no kernel could work in dir, if none could.
func usable(goos, dir string) error {
	if goos == "windows" {
		return fmt.Errorf("GoNB, the notebook kernel, does not run on Windows: " +
			"use tscnb inside WSL (`wsl --install`), or its Docker image (see docs/reference/docker.md)")
	}
	// The folder goes into PATH and into GoNB's comma-separated -go_work.
	if strings.ContainsAny(dir, ",:") {
		return fmt.Errorf("the kernel cannot use %s, whose name has a comma or a colon: choose a folder without", dir)
	}
	return nil
}

func (h Home) path(parts ...string) string {
	return filepath.Join(string(h), "install", filepath.Join(parts...))
}

// Python returns the interpreter of the private environment.
func (h Home) Python() string { return h.path("python", "bin", "python") }

// ECharts returns the path of the installed chart script.
func (h Home) ECharts() string { return filepath.Join(string(h), "assets", "echarts.min.js") }

func (h Home) specDir() string { return h.path("jupyter", "kernels", notebook.KernelName) }

// JupyterEnv returns the environment for our private Jupyter, which neither
// reads nor changes the settings of any other.
func (h Home) JupyterEnv() []string {
	return append(os.Environ(),
		"TSCNB_HOME="+string(h),
		"JUPYTER_PATH="+h.path("jupyter"),
		"JUPYTER_DATA_DIR="+h.path("jupyter"),
		"JUPYTER_CONFIG_DIR="+h.path("jupyter", "config"),
		"IPYTHONDIR="+h.path("jupyter", "ipython"),
	)
}

// Visited reports whether our JupyterLab has tabs to restore from an earlier visit.
func (h Home) Visited() bool {
	saved, _ := os.ReadDir(h.path("jupyter", "config", "lab", "workspaces"))
	return len(saved) > 0
}

// Executor returns an executor that uses this home's kernel. Call Ensure first.
func (h Home) Executor() notebook.Executor {
	return notebook.Executor{Python: h.Python(), Env: h.JupyterEnv()}
}
