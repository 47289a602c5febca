package main

import (
	"context"
	"io"

	"github.com/spf13/pflag"

	"github.com/tensornotebooks/tensor-notebooks/kernel/internal/setup"
)

func uninstallCommand(*pflag.FlagSet) action {
	return func(ctx context.Context, _ []string, stdout, _ io.Writer) error {
		home, err := setup.DefaultHome()
		if err != nil {
			return err
		}
		return home.Uninstall(ctx, stdout)
	}
}
