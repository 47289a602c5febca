package main

import (
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/spf13/pflag"

	"github.com/tensornotebooks/tensor-notebooks/kernel/internal/files"
	"github.com/tensornotebooks/tensor-notebooks/kernel/internal/notebook"
	"github.com/tensornotebooks/tensor-notebooks/kernel/internal/setup"
	"github.com/tensornotebooks/tensor-notebooks/kernel/internal/site"
)

func publishCommand(flags *pflag.FlagSet) action {
	out := flags.String("out", "", "write the site into `DIR`: a new or empty folder, or an earlier site")
	var options site.Options
	flags.BoolVar(&options.SingleFile, "single-file", false, "write one self-contained file, named by --out FILE.html")
	flags.StringVar(&options.Title, "title", "", "the site's title (default \"Notebooks\")")
	strict := flags.Bool("strict", false, "fail on a warning, such as a broken link or a formula that cannot be typeset")
	timeout := flags.Duration("timeout", notebook.DefaultTimeout, "fail a cell that runs longer than this")
	return func(ctx context.Context, args []string, stdout, stderr io.Writer) error {
		isPage := slices.Contains([]string{".html", ".htm"}, strings.ToLower(filepath.Ext(*out)))
		switch {
		case len(args) == 0:
			return usageError("name at least one notebook, or a folder of them")
		case options.SingleFile && !isPage:
			return usageError("with --single-file, --out names an HTML file, as in --out report.html")
		case !options.SingleFile && isPage:
			return usageError("--out takes a folder; add --single-file to write one HTML file")
		case *out == "":
			return usageError("say where the site goes, as in --out site")
		case *timeout <= 0:
			return usageError("--timeout must be positive, such as 90s or 1h")
		}
		paths, err := listNotebooks(args)
		if err != nil {
			return err
		}
		if _, err := planRun(paths, "", false); err != nil { // each can be read, before any runs
			return err
		}
		if err := site.Check(*out, options.SingleFile, paths); err != nil {
			return err
		}
		home, err := installedHome(ctx, setup.Options{Log: stderr, Headless: true})
		if err != nil {
			return err
		}
		executor := home.Executor()
		executor.Timeout = *timeout
		notebooks := make([]site.Notebook, len(paths))
		for i, path := range paths {
			fmt.Fprintf(stderr, "Running %s (%d of %d)\n", path, i+1, len(paths))
			notebooks[i].Path = path
			if notebooks[i].Data, err = executor.Execute(ctx, path); err != nil {
				return fmt.Errorf("%w\nNothing was published", err)
			}
		}
		options.Python, options.ECharts = home.Python(), home.ECharts()
		built, err := site.Build(ctx, notebooks, options)
		if err != nil {
			return err
		}
		for _, warning := range built.Warnings {
			fmt.Fprintf(stderr, "Warning: %s\n", warning)
		}
		if *strict && len(built.Warnings) > 0 {
			return errors.New("nothing was published: mend what the warnings name, or leave out --strict")
		}
		first, err := built.Save(*out)
		if err != nil {
			return err
		}
		for _, path := range built.Included {
			fmt.Fprintf(stderr, "Included %s\n", path)
		}
		fmt.Fprintf(stdout, "Published. Open %s\n", first)
		return nil
	}
}

// listNotebooks replaces each folder by the notebooks in it, in order of name.
func listNotebooks(args []string) ([]string, error) {
	var paths []string
	for _, arg := range args {
		found := []string{arg}
		if entries, err := os.ReadDir(arg); err == nil {
			found = nil
			for _, e := range entries {
				if filepath.Ext(e.Name()) == ".ipynb" && !strings.HasPrefix(e.Name(), ".") {
					found = append(found, filepath.Join(arg, e.Name()))
				}
			}
			if found == nil {
				return nil, fmt.Errorf("there is no .ipynb file in %s", arg)
			}
		}
		for _, path := range found {
			// A notebook keeps its first place, so that "intro.ipynb ." puts one before the rest.
			if !slices.ContainsFunc(paths, func(other string) bool { return files.Same(other, path) }) {
				paths = append(paths, path)
			}
		}
	}
	return paths, nil
}
