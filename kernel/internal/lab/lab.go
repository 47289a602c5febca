// Package lab opens JupyterLab on a folder of notebooks.
package lab

import (
	"context"
	"errors"
	"fmt"
	"io"
	"net/url"
	"os"
	"os/exec"
	"slices"
	"strconv"
	"strings"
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
	cmd := exec.CommandContext(ctx, home.Python(), append([]string{"-I", "-m", "jupyterlab"}, o.args()...)...)
	// With no terminal for input, Jupyter stops at the first Ctrl-C instead of asking.
	cmd.Dir, cmd.Env, cmd.Stdout, cmd.Stderr = o.Dir, home.JupyterEnv(), o.Log, o.Log
	cmd.Cancel = func() error { return cmd.Process.Signal(syscall.SIGTERM) }
	cmd.WaitDelay = 20 * time.Second
	if err := cmd.Run(); err != nil && !errors.Is(ctx.Err(), context.Canceled) {
		return fmt.Errorf("JupyterLab stopped (%w); if the lines above do not say why, run `tscnb doctor`", err)
	}
	return nil
}

// args returns JupyterLab's arguments. It refuses a setting that is given
// twice, so ours give way to the user's.
func (o Options) args() []string {
	var args []string
	set := func(class, name, value string) {
		given := slices.ContainsFunc(o.Extra, func(arg string) bool {
			flag, _, _ := strings.Cut(strings.ReplaceAll(strings.TrimLeft(arg, "-"), "-", "_"), "=")
			return strings.HasPrefix(arg, "-") && strings.TrimPrefix(flag, class+".") == name
		})
		if !given {
			args = append(args, "--"+class+"."+name+"="+value)
		}
	}
	set("ServerApp", "root_dir", o.Dir)
	set("ServerApp", "ip", "127.0.0.1")
	if o.Port != 0 {
		set("ServerApp", "port", strconv.Itoa(o.Port))
		set("ServerApp", "port_retries", "0")
	}
	if os.Geteuid() == 0 {
		set("ServerApp", "allow_root", "True")
	}
	if o.Open != "" {
		set("LabApp", "default_url", "/lab/tree/"+url.PathEscape(o.Open))
	}
	if o.NoBrowser {
		args = append(args, "--no-browser")
	}
	return append(args, o.Extra...)
}
