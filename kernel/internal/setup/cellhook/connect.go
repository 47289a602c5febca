package main

import (
	"context"
	"errors"
	"fmt"
	"io"
	"log"
	"maps"
	"os"
	"os/exec"
	"os/signal"
	"path/filepath"
	"runtime"
	"slices"
	"syscall"
	"time"

	"github.com/go-zeromq/zmq4"
)

// A connection is the content of Jupyter's connection file.
type connection object

func (c connection) address(channel string) string {
	port := c[channel+"_port"]
	if c["transport"] == "ipc" {
		return fmt.Sprintf("ipc://%s-%v", c["ip"], port)
	}
	return fmt.Sprintf("tcp://%s:%v", c["ip"], port)
}

// A link is one channel's two sockets.
type link struct{ jupyter, gonb zmq4.Socket }

// serve runs GoNB with args, which begin "--kernel FILE", until it ends. We
// take the ports that FILE names, and give GoNB sockets in a private folder.
func serve(gonb string, args []string) error {
	if len(args) < 2 || args[0] != "--kernel" {
		return errors.New("usage: relay --kernel CONNECTION_FILE [GoNB's flags]")
	}
	data, err := os.ReadFile(args[1])
	if err != nil {
		return err
	}
	outer := decode[connection](data)
	secret, ok := outer["key"].(string)
	if !ok {
		return fmt.Errorf("%s is not a connection file", args[1])
	}
	dir, err := privateFolder()
	if err != nil {
		return err
	}
	defer func() { _ = os.RemoveAll(dir) }()
	pipe, err := endGroupWithUs(dir)
	if err != nil {
		return err
	}
	defer runtime.KeepAlive(pipe)
	inner := maps.Clone(outer)
	inner["transport"], inner["ip"] = "ipc", filepath.Join(dir, "s")
	innerFile := filepath.Join(dir, filepath.Base(args[1])) // GoNB reads the kernel's id from the name
	if err := os.WriteFile(innerFile, encode(inner), 0o600); err != nil {
		return err
	}

	ctx, stop := signal.NotifyContext(context.Background(), syscall.SIGTERM, syscall.SIGHUP)
	defer stop()
	signal.Notify(make(chan os.Signal, 1), os.Interrupt) // meant for the cell, which gets it too
	cmd := exec.CommandContext(ctx, gonb, slices.Concat([]string{"--kernel", innerFile, "-raw_error"}, args[2:])...)
	cmd.Env = slices.Concat(os.Environ(), goplsSettings(dir), []string{recordVariable + "=" + dir})
	cmd.WaitDelay = time.Second
	cmd.Stdout, cmd.Stderr = os.Stdout, os.Stderr
	cmd.Cancel = func() error { return cmd.Process.Signal(syscall.SIGTERM) }
	r := newRelay(key(secret), record(dir))
	if err := cmd.Start(); err != nil {
		return err
	}
	r.gonb = cmd.Process
	go watchParent(stop)
	go func() {
		links, err := connect(outer, inner)
		if err != nil {
			fmt.Fprintln(os.Stderr, "the kernel cannot connect:", err)
			stop()
			return
		}
		r.run(links)
	}()
	err = cmd.Wait()
	time.Sleep(50 * time.Millisecond) // lets GoNB's last reply through
	return err
}

// privateFolder makes a folder whose path is short enough for a socket's.
func privateFolder() (string, error) {
	const longest = 70 // macOS allows 104 bytes in all
	parent := os.TempDir()
	if len(parent) > longest {
		parent = "/tmp"
	}
	return os.MkdirTemp(parent, "tscnb-")
}

func connect(outer, inner connection) (map[string]link, error) {
	ctx := context.Background()
	quiet := zmq4.WithLogger(log.New(io.Discard, "", 0))
	dialing := []zmq4.Option{
		quiet, zmq4.WithDialerRetry(10 * time.Millisecond), zmq4.WithDialerMaxRetries(-1),
		zmq4.WithID(zmq4.SocketIdentity("relay")), // GoNB asks for input by the identity that it saw on the shell
	}
	links := map[string]link{
		"iopub": {zmq4.NewPub(ctx, quiet), zmq4.NewSub(ctx, dialing...)},
		"hb":    {jupyter: zmq4.NewRep(ctx, quiet)},
	}
	for _, channel := range []string{"shell", "control", "stdin"} {
		links[channel] = link{zmq4.NewRouter(ctx, quiet), zmq4.NewDealer(ctx, dialing...)}
	}
	for channel, l := range links {
		if err := l.jupyter.Listen(outer.address(channel)); err != nil {
			return nil, err
		}
	}
	for channel, l := range links {
		if l.gonb == nil {
			continue
		}
		if err := l.gonb.Dial(inner.address(channel)); err != nil {
			return nil, err
		}
	}
	return links, links["iopub"].gonb.SetOption(zmq4.OptionSubscribe, "")
}

// receive hands each message of a socket to handle, for as long as we run.
func receive(socket zmq4.Socket, handle func(frames [][]byte)) {
	for {
		if received, err := socket.Recv(); err == nil {
			handle(received.Frames)
		} else {
			time.Sleep(10 * time.Millisecond) // a peer has left, and others may come
		}
	}
}

// send drops the message if its peer has left, as ZeroMQ does.
func send(socket zmq4.Socket, frames [][]byte) { _ = socket.Send(zmq4.NewMsgFrom(frames...)) }
