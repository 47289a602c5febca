// Cellhook adapts GoNB from the outside, since GoNB has no setting for any of
// this. What it does depends on the name that it is run by.
//
// As relay, it is the kernel that Jupyter starts. It runs GoNB and passes
// their messages on. On the way it turns a failure into one message that names
// the fix, points out values that were never shown, and prepares unfinished
// code for completion. Only here can that be done: GoNB rejects a cell that
// does not parse before it runs any tool.
//
// As goimports, it first imports our packages by their short names. Left
// alone, goimports would search the whole module cache for every cell, and
// could take gonum's graph for ours.
//
// As go, it skips a `go get` that has nothing to get, says how to add a module
// that is missing, and leaves the relay a record of each cell that it builds.
//
// As gopls, it keeps that program in the kernel's process group, so that both end together.
//
// It is built on the user's machine from this folder, the standard library and
// GoNB's ZeroMQ package.
package main

import (
	"errors"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"syscall"
)

func main() {
	err := run(os.Args[1:])
	if exit, ran := errors.AsType[*exec.ExitError](err); ran { // the program has said why
		os.Exit(exit.ExitCode())
	}
	if err != nil {
		fmt.Fprintln(os.Stderr, err)
		os.Exit(1)
	}
}

func run(args []string) error {
	self, err := os.Executable()
	if err != nil {
		return err
	}
	if filepath.Base(os.Args[0]) == "gopls" {
		return becomeGopls(args)
	}
	switch filepath.Base(self) {
	case "relay":
		return serve(filepath.Join(filepath.Dir(self), "gonb"), args)
	case "goimports":
		if len(args) == 2 && args[0] == "-w" {
			if source, err := os.ReadFile(args[1]); err == nil {
				if err := os.WriteFile(args[1], []byte(addImports(string(source))), 0o600); err != nil {
					return err
				}
			}
		}
		return become(filepath.Join(filepath.Dir(self), "..", "libexec", "goimports"), args)
	}
	goPath, err := exec.LookPath(os.Getenv("TSCNB_GO"))
	if err != nil {
		return fmt.Errorf("the kernel's Go has moved (%w): run `tscnb install` in a terminal, then restart the kernel", err)
	}
	if slices.Equal(args, []string{"get"}) || slices.Equal(args, []string{"get", "-t"}) {
		return get(goPath, args)
	}
	if buildsCell(args) {
		return build(goPath, args)
	}
	return become(goPath, args)
}

func become(program string, args []string) error {
	return fmt.Errorf("%s: %w", program, syscall.Exec(program, append([]string{program}, args...), os.Environ()))
}
