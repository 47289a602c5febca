package main

import (
	"errors"
	"os"
	"os/exec"
	"time"
)

// interrupt stops the cell in hand at any stage. GoNB stops only a program that is
// already running, so the build is told too, and GoNB is told again until the cell ends.
func (r *relay) interrupt() {
	e := r.pending.Load()
	if e == nil || os.WriteFile(r.record.stopped(), nil, 0o600) != nil {
		return
	}
	go func() {
		for {
			select {
			case <-e.over:
				return
			case <-time.After(100 * time.Millisecond):
				_ = r.gonb.Signal(os.Interrupt) // which reaches each program only once
			}
		}
	}()
}

func (rec record) wasStopped() bool {
	_, err := os.Stat(rec.stopped())
	return err == nil
}

// runUnlessStopped runs a step of the build, and fails if the user stops the cell.
func (rec record) runUnlessStopped(cmd *exec.Cmd) error {
	if err := cmd.Start(); err != nil {
		return err
	}
	done := make(chan error, 1)
	go func() { done <- cmd.Wait() }()
	for !rec.wasStopped() {
		select {
		case err := <-done:
			return err
		case <-time.After(50 * time.Millisecond):
		}
	}
	_ = cmd.Process.Kill()         // it may just have ended
	return errors.New(interrupted) //nolint:staticcheck // it is printed as a whole line
}

// queued takes the requests that wait behind a cell that has failed. It is called
// before the reply, so that it takes none that were sent in answer to that.
func (r *relay) queued() (requests []message) {
	for {
		select {
		case request := <-r.queue:
			requests = append(requests, request)
		case <-time.After(50 * time.Millisecond): // the rest of a Run All may be on its way
			return requests
		}
	}
}

// abort answers cells as Jupyter's stop_on_error asks, without running them.
func (r *relay) abort(requests []message) {
	for _, request := range requests {
		if request.header().Type != "execute_request" {
			r.handler(request)(request)
			continue
		}
		r.publish(request.answer("status", object{"execution_state": "busy"}))
		r.finish(request.answer("execute_reply", object{"status": "aborted"}), request.answer("status", object{"execution_state": "idle"}))
	}
}
