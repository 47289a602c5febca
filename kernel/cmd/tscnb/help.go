package main

import (
	"fmt"
	"io"
	"strings"

	"github.com/spf13/pflag"
)

// flagGroups orders the help of the commands on a network.
var flagGroups = []struct{ title, flags string }{
	{"Common flags", "method k motif loops top census levels weights filter around flows json out evidence"},
	{"Time", "time-column within in-order time-format"},
	{"Preparing the network, in this order", "where undirected count two-mode project keep-nodes keep-edges largest"},
	{"Chance", "copies seed"},
	{"Cuts", "max-conductance objective min-size balance refine kmeans min-share attach whole-graph sweep-out"},
	{"Reading, where detection needs help", "source target weight-column format header columns delimiter decimal " +
		"encoding comment skip-lines sheet member"},
	{"A table of nodes", "nodes node-id node-name node-sheet node-member"},
	{"Solvers", "alpha gamma largest-magnitude tolerance max-iterations"},
	{"Limits", "max-memory memory-limit time-limit limit-line-bytes limit-depth limit-expanded-bytes limit-declared-nodes"},
}

// mostUngrouped is the number of flags that read well in one run.
const mostUngrouped = 15

func (c command) help(w io.Writer, flags *pflag.FlagSet) {
	fmt.Fprintf(w, "tscnb %s: %s\n\nUsage: tscnb %s [flags] %s\n", c.name, c.summary, c.name, c.args)
	var names []string
	flags.VisitAll(func(f *pflag.Flag) { names = append(names, f.Name) })
	if len(names) <= mostUngrouped {
		listFlags(w, "Flags", flags, names)
		return
	}
	for _, group := range flagGroups {
		listFlags(w, group.title, flags, strings.Fields(group.flags))
	}
	listFlags(w, "Other flags", flags, names)
}

// listFlags prints those of the named flags that the command has, and hides them from later lists.
func listFlags(w io.Writer, title string, flags *pflag.FlagSet, names []string) {
	group := pflag.NewFlagSet(title, pflag.ContinueOnError)
	group.SortFlags = false
	for _, name := range names {
		if f := flags.Lookup(name); f != nil && !f.Hidden {
			group.AddFlag(new(*f))
			f.Hidden = true
		}
	}
	const optionalTruth = "[=true|false]" // which nobody needs to type
	if blank := strings.Repeat(" ", len(optionalTruth)); group.HasFlags() {
		fmt.Fprintf(w, "\n%s:\n%s", title, strings.ReplaceAll(group.FlagUsagesWrapped(100), optionalTruth, blank))
	}
}

func overview(w io.Writer) {
	fmt.Fprint(w, "tscnb clusters networks by their motifs, in Go notebooks or from the shell.\n\nCommands:\n")
	for _, c := range commands {
		fmt.Fprintf(w, "  %-24s %s\n", c.name+" "+c.args, c.summary)
	}
	fmt.Fprint(w, "\n`tscnb COMMAND --help` lists a command's flags, and `tscnb --version` gives the version.\n")
}
