package main

import (
	"go/types"
	"os"
	"os/exec"
	"strings"
	"sync/atomic"
	"time"

	"github.com/go-zeromq/zmq4"
)

// A relay passes messages between Jupyter and GoNB. Requests about code go
// one at a time, as GoNB would take them, so that its files are still those of
// a cell when we come to explain it. All else goes straight through.
type relay struct {
	key          key
	shell, iopub link
	pending      atomic.Pointer[exchange] // the latest request
	queue        chan message             // as long as GoNB's
	gonb         *os.Process

	record   record
	importer types.Importer    // made on first use, and kept for its cache
	gone     map[string]string // for each name that an earlier cell had, why it is no more
	hasGopls bool              // GoNB looks for it only as it starts
}

// An exchange carries GoNB's outputs and reply to the handler of their request.
type exchange struct {
	id      string
	answers chan message
	over    chan struct{}
}

func newRelay(k key, rec record) *relay {
	_, err := exec.LookPath("gopls")
	return &relay{key: k, record: rec, gone: map[string]string{}, queue: make(chan message, 10000), hasGopls: err == nil}
}

func (r *relay) run(links map[string]link) {
	r.shell, r.iopub = links["shell"], links["iopub"]
	pass := func(from, to zmq4.Socket) { receive(from, func(frames [][]byte) { send(to, frames) }) }
	go pass(links["hb"].jupyter, links["hb"].jupyter)
	control, stdin := links["control"], links["stdin"]
	go pass(stdin.jupyter, stdin.gonb)
	go pass(stdin.gonb, stdin.jupyter)
	go pass(control.gonb, control.jupyter)
	go receive(control.jupyter, func(frames [][]byte) {
		if request, ok := r.key.open(frames); ok && request.header().Type == "interrupt_request" {
			r.interrupt()
		}
		send(control.gonb, frames)
	})
	heard := make(chan struct{}, 1)
	go receive(r.shell.gonb, func(frames [][]byte) { r.fromGoNB(frames, r.shell) })
	go receive(r.iopub.gonb, func(frames [][]byte) {
		select {
		case heard <- struct{}{}:
		default:
		}
		r.fromGoNB(frames, r.iopub)
	})
	r.awaitSubscription(heard)

	go receive(r.shell.jupyter, func(frames [][]byte) {
		switch request, ok := r.key.open(frames); {
		case !ok:
		case r.handler(request) != nil:
			r.queue <- request
		default:
			send(r.shell.gonb, frames)
		}
	})
	for request := range r.queue {
		r.handler(request)(request)
	}
}

func (r *relay) handler(request message) func(message) {
	return map[string]func(message){"execute_request": r.execute, "complete_request": r.complete, "inspect_request": r.inspect}[request.header().Type]
}

// awaitSubscription prods GoNB until we hear it. Outputs before that would be lost.
func (r *relay) awaitSubscription(heard <-chan struct{}) {
	for {
		prod := newMessage("kernel_info_request", object{})
		prod.route = append([][]byte{[]byte("nobody")}, prod.route...)
		send(r.shell.gonb, r.key.seal(prod))
		select {
		case <-heard:
			return
		case <-time.After(100 * time.Millisecond):
		}
	}
}

func (r *relay) fromGoNB(frames [][]byte, l link) {
	m, ok := r.key.open(frames)
	if e := r.pending.Load(); ok && e != nil && m.parent().ID == e.id {
		select {
		case e.answers <- m:
			return
		case <-e.over: // a late output, such as a widget's
		}
	}
	send(l.jupyter, frames)
}

func (r *relay) publish(m message) { send(r.iopub.jupyter, r.key.seal(m)) }

// ask sends GoNB a request, and hands each output to handle as it comes. It
// returns the two messages that end a request, for finish.
func (r *relay) ask(request message, handle func(output message)) (reply, idle message) {
	e := &exchange{id: request.header().ID, answers: make(chan message), over: make(chan struct{})}
	r.pending.Store(e)
	defer close(e.over)
	send(r.shell.gonb, r.key.seal(request))
	var overdue <-chan time.Time
	for reply.parts == nil || idle.parts == nil {
		var m message
		select {
		case m = <-e.answers:
		case <-overdue: // GoNB leaves some faulty requests unanswered, which must not block the next
			kind := strings.Replace(request.header().Type, "_request", "_reply", 1)
			m = request.answer(kind, object{"status": "error", "ename": "ERROR", "evalue": "GoNB did not reply", "traceback": []string{}})
		}
		switch kind := m.header().Type; {
		case strings.HasSuffix(kind, "_reply"):
			reply = m
		case kind == "status" && m.content().State == "idle":
			idle, overdue = m, time.After(10*time.Second)
		default:
			handle(m)
		}
	}
	return reply, idle
}

func (r *relay) finish(reply, idle message) {
	send(r.shell.jupyter, r.key.seal(reply))
	r.publish(idle)
}
