package main

import (
	"context"
	"fmt"
	"io"
	"strings"

	"github.com/spf13/pflag"

	"github.com/tensornotebooks/tensor-notebooks/kernel/internal/setup"
)

func addCommand(*pflag.FlagSet) action {
	return func(ctx context.Context, modules []string, stdout, stderr io.Writer) error {
		if len(modules) == 0 {
			return usageError("name a module and its version, such as github.com/google/uuid@v1.6.0")
		}
		for _, module := range modules {
			if err := setup.CheckModule(module); err != nil {
				return usageError(err.Error())
			}
		}
		home, err := installedHome(ctx, setup.Options{Log: stderr, Headless: true})
		if err != nil {
			return err
		}
		for _, module := range modules {
			if err := home.Add(ctx, module, stderr); err != nil {
				return err
			}
			if name, dropped := strings.CutSuffix(module, "@none"); dropped {
				fmt.Fprintf(stdout, "%s is no longer among the added modules\n", name)
			} else {
				fmt.Fprintf(stdout, "The kernel now has %s\n", module)
			}
		}
		return nil
	}
}
