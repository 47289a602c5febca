package main

import (
	"strings"
	"testing"

	"github.com/spf13/pflag"
)

func TestHelpListsEachFlagOnceAndInAGroup(t *testing.T) {
	for _, c := range commands {
		var said strings.Builder
		dispatch(t.Context(), []string{c.name, "--help"}, &said, &said)
		help, flags := said.String(), pflag.NewFlagSet("", pflag.ContinueOnError)
		c.define(flags)
		flags.VisitAll(func(f *pflag.Flag) {
			if count := strings.Count(help, "\n      --"+f.Name+" "); count != 1 && !f.Hidden && f.Shorthand == "" {
				t.Errorf("%s lists --%s %d times", c.name, f.Name, count)
			}
		})
		if _, others, found := strings.Cut(help, "Other flags"); found {
			t.Errorf("%s has flags in no group of flagGroups%s", c.name, others)
		}
		if c.name == "cluster" && !strings.Contains(help, "FILE\n\nCommon flags:\n      --method") {
			t.Errorf("the common flags are not first:\n%s", help)
		}
	}
}
