// Package lab opens JupyterLab on a folder of notebooks.
package lab

import (
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"os/exec"
	"strconv"
	"syscall"
	"time"

	"github.com/tensornotebooks/tensor-notebooks/kernel/internal/setup"
)

// Options say where and how JupyterLab runs.
type Options struct {
	Dir       string   // the folder that it shows
	Open      string   // a notebook in Dir to open at the start, or ""
	Port      int      // zero takes the first free port from 8888
	NoBrowser bool     // only print the address
	Extra     []string // more arguments for JupyterLab
	Log       io.Writer
}

// Serve runs JupyterLab on loopback, with its token on, until ctx ends or the
// user shuts it down. The home must be installed.
func Serve(ctx context.Context, home setup.Home, o Options) error {
	args := []string{"-I", "-m", "jupyterlab", "--ServerApp.root_dir=" + o.Dir}
	settings := map[string]string{"ip": "127.0.0.1"}
	if o.Port != 0 {
		settings["port"], settings["port_retries"] = strconv.Itoa(o.Port), "0"
	}
	if os.Geteuid() == 0 {
		settings["allow_root"] = "True"
	}
	for name, value := range settings {
		args = append(args, "--ServerApp."+name+"="+value)
	}
	if o.Open != "" {
		args = append(args, "--LabApp.default_url=/lab/tree/"+o.Open)
	}
	if o.NoBrowser {
		args = append(args, "--no-browser")
	}
	cmd := exec.CommandContext(ctx, home.Python(), append(args, o.Extra...)...)
	// With no terminal for input, Jupyter stops at the first Ctrl-C instead of asking.
	cmd.Dir, cmd.Env, cmd.Stdout, cmd.Stderr = o.Dir, home.JupyterEnv(), o.Log, o.Log
	cmd.Cancel = func() error { return cmd.Process.Signal(syscall.SIGTERM) }
	cmd.WaitDelay = 20 * time.Second
	if err := cmd.Run(); err != nil && !errors.Is(ctx.Err(), context.Canceled) {
		return fmt.Errorf("JupyterLab stopped (%w); if the lines above do not say why, run `tscnb doctor`", err)
	}
	return nil
}
