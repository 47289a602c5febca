package main

import (
	"context"
	"fmt"
	"io"

	"github.com/spf13/pflag"

	"github.com/tensornotebooks/tensor-notebooks/kernel/internal/setup"
)

func installCommand(flags *pflag.FlagSet) action {
	user := flags.Bool("user", false, "also offer the kernel to every Jupyter that this user runs")
	sysPrefix := flags.Bool("sys-prefix", false, "also offer it to the Jupyter of the active Python environment")
	prefix := flags.String("prefix", "", "also offer it to the Jupyter of the Python environment in `DIR`")
	link := flags.Bool("link", false, "for development: cells import the checkout that you are in, not a copy")
	force := flags.Bool("force", false, "redo every step, even those that seem done")
	return func(ctx context.Context, _ []string, stdout, stderr io.Writer) error {
		options := setup.Options{Log: stderr, Force: *force, Copy: !*link}
		if *link {
			if options.Link = setup.Checkout(); options.Link == "" {
				return usageError("--link works only inside a clone of tscnb: change to that folder first")
			}
		}
		var dataDirs []string
		for _, target := range []struct {
			wanted bool
			find   func() (string, error)
		}{
			{*user, setup.UserDataDir},
			{*sysPrefix, func() (string, error) { return setup.SysPrefixDataDir(ctx) }},
			{*prefix != "", func() (string, error) { return setup.PrefixDataDir(*prefix) }},
		} {
			if target.wanted {
				dir, err := target.find()
				if err != nil {
					return err
				}
				dataDirs = append(dataDirs, dir)
			}
		}
		home, err := installedHome(ctx, options)
		if err != nil {
			return err
		}
		for _, dataDir := range dataDirs {
			dir, err := home.Register(ctx, dataDir, stderr)
			if err != nil {
				return err
			}
			fmt.Fprintf(stdout, "Wrote the kernel spec %s\n", dir)
		}
		fmt.Fprintf(stdout, "The kernel is ready in %s. `tscnb lab` opens the tutorials.\n", home)
		return nil
	}
}

// installedHome sets up whatever the user's home lacks.
func installedHome(ctx context.Context, options setup.Options) (setup.Home, error) {
	home, err := setup.DefaultHome()
	if err != nil {
		return "", err
	}
	return home, home.Ensure(ctx, options)
}
