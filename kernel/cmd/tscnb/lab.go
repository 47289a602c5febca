package main

import (
	"context"
	"fmt"
	"io"
	"os"
	"path/filepath"

	"github.com/spf13/pflag"

	"github.com/tensornotebooks/tensor-notebooks/kernel/internal/files"
	"github.com/tensornotebooks/tensor-notebooks/kernel/internal/lab"
	"github.com/tensornotebooks/tensor-notebooks/kernel/internal/setup"
	"github.com/tensornotebooks/tensor-notebooks/notebooks"
)

func labCommand(flags *pflag.FlagSet) action {
	var o lab.Options
	flags.IntVar(&o.Port, "port", 0, "listen on port `N` of 127.0.0.1 (default: the first free one from 8888)")
	flags.BoolVar(&o.NoBrowser, "no-browser", false, "print the address instead of opening it")
	noStart := flags.Bool("no-start", false, "set up and copy the tutorials, but do not start JupyterLab")
	noCompletion := flags.Bool("no-completion", false, "do not build gopls: a quicker first start, with no Tab completion")
	return func(ctx context.Context, args []string, _, stderr io.Writer) error {
		if dash := flags.ArgsLenAtDash(); dash >= 0 {
			args, o.Extra = args[:dash], args[dash:]
		}
		if len(args) > 1 {
			return usageError("name one folder at most; arguments for JupyterLab go after --")
		}
		if o.Port < 0 || o.Port > 65535 {
			return usageError("--port must be from 1 to 65535")
		}
		home, err := setup.DefaultHome()
		if err != nil {
			return err
		}
		if o.Dir, o.Open, err = labFolder(home, args, stderr); err != nil {
			return err
		}
		if err := home.Ensure(ctx, setup.Options{Log: stderr, Headless: *noCompletion}); err != nil {
			return err
		}
		if *noStart {
			fmt.Fprintf(stderr, "The tutorials are in %s\n", o.Dir)
			return nil
		}
		fmt.Fprintf(stderr, "Opening JupyterLab on %s. Ctrl-C stops it.\n", o.Dir)
		o.Log = stderr
		return lab.Serve(ctx, home, o)
	}
}

// labFolder returns the folder to show, with the tutorials in it: the one
// named, or else the clone's notebooks, or else ~/tscnb-notebooks. On a first
// visit it also returns the tutorial to open.
func labFolder(home setup.Home, args []string, log io.Writer) (dir, open string, err error) {
	var own string
	if checkout := setup.Checkout(); checkout != "" {
		own = filepath.Join(checkout, "notebooks")
	}
	switch {
	case len(args) == 1:
		dir, err = filepath.Abs(args[0])
	case own != "":
		dir = own
	default:
		dir, err = os.UserHomeDir()
		dir = filepath.Join(dir, "tscnb-notebooks")
	}
	if err != nil {
		return "", "", err
	}
	if files.Same(dir, own) {
		if !home.Visited() {
			open = notebooks.Names()[0]
		}
		return dir, open, nil
	}
	if info, err := os.Stat(dir); err == nil && !info.IsDir() {
		return "", "", usageError(fmt.Sprintf("%s is a file: name the folder that holds it", dir))
	}
	open, err = lab.CopyTutorials(notebooks.Tutorials, dir, log)
	return dir, open, err
}
