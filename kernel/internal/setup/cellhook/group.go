package main

import (
	"errors"
	"io"
	"os"
	"os/exec"
	"path/filepath"
	"syscall"
	"time"
)

// A kernel is many processes: the relay, GoNB, gopls, and a cell with whatever it starts.
// They share one process group, which ends with the relay, however that ends.

const goplsVariable = "TSCNB_GOPLS"

// endGroupWithUs starts a shell that waits for a pipe which only we hold open, and
// then removes dir and kills the group. The pipe must be kept until we exit.
func endGroupWithUs(dir string) (pipe io.Closer, err error) {
	if _ = syscall.Setpgid(0, 0); syscall.Getpgrp() != os.Getpid() { // it fails if we lead a session, as Jupyter arranges
		return nil, errors.New("the kernel cannot have a process group of its own")
	}
	cmd := exec.Command("/bin/sh", "-c", `trap "" INT TERM HUP; read -r _; rm -rf "$0"; kill -9 0`, dir)
	if pipe, err = cmd.StdinPipe(); err != nil {
		return nil, err
	}
	return pipe, cmd.Start()
}

// watchParent calls stop once the Jupyter that started us has gone.
func watchParent(stop func()) {
	if os.Getenv("JPY_PARENT_PID") == "" { // the kernel is meant to outlive it
		return
	}
	for parent := os.Getppid(); os.Getppid() == parent; {
		time.Sleep(100 * time.Millisecond)
	}
	stop()
}

// goplsSettings returns the environment in which GoNB runs us in place of gopls.
func goplsSettings(dir string) []string {
	gopls, err := exec.LookPath("gopls")
	self, _ := os.Executable()
	if err != nil || os.Symlink(self, filepath.Join(dir, "gopls")) != nil {
		return nil
	}
	return []string{goplsVariable + "=" + gopls, "PATH=" + dir + string(os.PathListSeparator) + os.Getenv("PATH")}
}

// becomeGopls undoes GoNB's move of gopls into a group of its own.
func becomeGopls(args []string) error {
	if group, err := syscall.Getpgid(os.Getppid()); err == nil {
		_ = syscall.Setpgid(0, group) // completion matters more than a clean end
	}
	return become(os.Getenv(goplsVariable), args)
}
