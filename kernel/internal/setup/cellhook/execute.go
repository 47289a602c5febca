package main

import (
	"regexp"
	"strings"
	"sync"
	"time"
)

// execute runs a cell. A failure becomes one error output, which ends with the fix.
func (r *relay) execute(request message) {
	r.record.clear()
	asked := request.content()
	reply, idle, failure := r.runCell(request)
	var queued []message
	if failure.parts != nil {
		r.publish(failure)
		if !asked.Silent && (asked.StopOnError == nil || *asked.StopOnError) {
			queued = r.queued()
		}
	}
	r.finish(reply, idle)
	r.abort(queued)
}

func (r *relay) runCell(request message) (reply, idle, failure message) {
	code := request.content().Code
	explained := misplacedPercent(code)
	if explained != nil { // GoNB still counts the cell
		request, failure = request.with(object{"code": ""}), request.answer("error", object{"ename": "ERROR"})
	}
	last := lastWords{release: func(text string) { r.publish(request.stderr(text)) }}
	reply, idle = r.ask(request, func(output message) {
		switch output.header().Type {
		case "execute_input":
			output = output.with(object{"code": code})
		case "error":
			failure = output
			return
		case "stream":
			if c := output.content(); c.Stream == "stderr" && last.hold(c.Text) {
				return
			}
		}
		r.publish(output)
	})
	defer r.rememberGone(code)
	switch c := reply.content(); {
	case explained != nil:
	case c.Status == "error" && exitStatus.MatchString(c.Error):
		explained = r.explainCrash(last.take(), c.Error, code)
	case r.record.wasStopped():
		explained, failure = []string{interrupted}, request.answer("error", object{"ename": "ERROR"})
		last.take()
	case c.Status == "error":
		last.flush()
		explained = r.explainRefusal(c.Error, c.Traceback, code)
	default:
		last.flush()
		if notes := r.unshown(); len(notes) > 0 {
			r.publish(request.stderr(strings.Join(notes, "\n") + "\n"))
		}
	}
	if failure.parts != nil && len(explained) > 0 {
		fields := object{"evalue": explained[0], "traceback": explained}
		failure, reply = failure.with(fields), reply.with(fields).with(object{"status": "error", "ename": "ERROR"})
	}
	return reply, idle, failure
}

var (
	exitStatus = regexp.MustCompile(`^(exit status \d+|signal: .+)$`)
	// dying matches what tscnb.Check, Go's runtime and GoNB print as a program fails.
	dying = regexp.MustCompile(`(?m)^(Error: |panic: |fatal error: |runtime(/cgo)?: |exit status \d+$|signal: )`)
)

// lastWords holds back the standard error of a program that seems to be dying,
// so that it can become the cell's error. If the program lives on, it is released.
type lastWords struct {
	release func(text string)

	mu   sync.Mutex
	held string
}

func (w *lastWords) hold(text string) bool {
	w.mu.Lock()
	defer w.mu.Unlock()
	if w.held == "" {
		if !dying.MatchString(text) {
			return false
		}
		time.AfterFunc(3*time.Second, w.flush)
	}
	w.held += text
	return true
}

func (w *lastWords) take() (text string) {
	w.mu.Lock()
	defer w.mu.Unlock()
	text, w.held = w.held, ""
	return text
}

func (w *lastWords) flush() {
	w.mu.Lock()
	defer w.mu.Unlock()
	if w.held != "" {
		w.release(w.held)
		w.held = ""
	}
}
