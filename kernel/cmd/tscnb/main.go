// Tscnb clusters networks by their motifs, in Go notebooks or from the shell.
// Run it with no argument for the list of commands.
package main

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"os/signal"
	"slices"
	"syscall"

	"github.com/spf13/pflag"

	"github.com/tensornotebooks/tensor-notebooks/tscnb"
)

// A command's define function declares its flags and returns its action.
type command struct {
	name, args, summary string
	define              func(flags *pflag.FlagSet) action
}

// An action gets the arguments that are not flags. Results go to stdout;
// progress and warnings go to stderr.
type action func(ctx context.Context, args []string, stdout, stderr io.Writer) error

var commands = []command{
	{"lab", "[DIR] [-- ARG...]", "set up whatever is missing, then open JupyterLab on the tutorials", labCommand},
	{"run", "NOTEBOOK...", "execute notebooks with no browser; fails if a cell fails", runCommand},
	{"publish", "NOTEBOOK...", "execute notebooks and build a static site of them in --out", publishCommand},
	{"info", "FILE", "count a network's nodes, edges and motif instances", supervised(infoCommand)},
	{"cluster", "FILE", "cluster a network with no notebook", supervised(clusterCommand)},
	{"anomalies", "FILE", "rank the small groups in which a motif is far more common than expected", supervised(anomaliesCommand)},
	{"install", "", "set up the kernel, also for a Jupyter that you already have", installCommand},
	{"add", "MODULE@VERSION...", "let cells import another Go module", addCommand},
	{"doctor", "", "check each part of the kernel, and say how to mend it", doctorCommand},
	{"uninstall", "", "remove what install made", uninstallCommand},
}

// A usageError is a mistake in the command line. It gives exit status 2.
type usageError string

func (e usageError) Error() string { return string(e) }

func main() {
	if status, ran := runLimited(os.Args[1:]); ran {
		os.Exit(status)
	}
	ctx, stop := signal.NotifyContext(context.Background(), os.Interrupt, syscall.SIGTERM)
	context.AfterFunc(ctx, stop)                            // a second Ctrl-C ends the process at once
	signal.Notify(make(chan os.Signal, 1), syscall.SIGPIPE) // files must be saved even if nobody reads on
	stdout := &watchedWriter{to: os.Stdout}
	status := dispatch(ctx, os.Args[1:], stdout, os.Stderr)
	if status == 0 && stdout.err != nil {
		fmt.Fprintln(os.Stderr, "tscnb: the output was cut short:", stdout.err)
		status = 1
	}
	os.Exit(status)
}

// A watchedWriter remembers a failure to write. It is none if the reader has left, as head does.
type watchedWriter struct {
	to  io.Writer
	err error
}

func (w *watchedWriter) Write(p []byte) (int, error) {
	if _, err := w.to.Write(p); !errors.Is(err, syscall.EPIPE) {
		w.err = cmp.Or(w.err, err)
	}
	return len(p), nil
}

// dispatch runs one command line and returns its exit status.
func dispatch(ctx context.Context, args []string, stdout, stderr io.Writer) int {
	if len(args) == 2 && args[0] == "help" {
		args = []string{args[1], "--help"}
	}
	if len(args) == 0 || slices.Contains([]string{"help", "-h", "--help"}, args[0]) {
		overview(stdout)
		return 0
	}
	if args[0] == "--version" || args[0] == "version" {
		fmt.Fprintln(stdout, "tscnb", tscnb.Version)
		return 0
	}
	i := slices.IndexFunc(commands, func(c command) bool { return c.name == args[0] })
	if i < 0 {
		fmt.Fprintf(stderr, "tscnb: there is no command %q\n\n", args[0])
		overview(stderr)
		return 2
	}
	c := commands[i]
	flags := pflag.NewFlagSet(c.name, pflag.ContinueOnError)
	flags.SortFlags = false
	flags.SetOutput(io.Discard)
	act := c.define(flags)
	err := flags.Parse(args[1:])
	switch {
	case errors.Is(err, pflag.ErrHelp):
		c.help(stdout, flags)
		return 0
	case err != nil:
		err = usageError(err.Error())
	case c.args == "" && flags.NArg() > 0:
		err = usageError(fmt.Sprintf("unexpected argument %q", flags.Arg(0)))
	default:
		err = act(ctx, flags.Args(), stdout, stderr)
	}
	if err == nil {
		return 0
	}
	if ctx.Err() != nil {
		fmt.Fprintf(stderr, "tscnb %s: interrupted\n", c.name)
		return 130
	}
	fmt.Fprintf(stderr, "tscnb %s: %v\n", c.name, err)
	if errors.As(err, new(usageError)) {
		fmt.Fprintf(stderr, "See `tscnb %s --help`.\n", c.name)
		return 2
	}
	return 1
}
