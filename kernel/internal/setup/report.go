package setup

import (
	"fmt"
	"io"
	"os"
	"slices"
	"strings"
	"sync"
	"time"

	"golang.org/x/term"
)

// A reporter prints a line for each finished step. On a terminal a last line
// shows what is under way; elsewhere each start gets a line.
type reporter struct {
	w     io.Writer
	width int // of the terminal, or zero
	start time.Time
	stop  chan struct{}

	mu          sync.Mutex
	running     []string
	done, total int
}

func newReporter(w io.Writer, h Home, total int) *reporter {
	r := &reporter{w: w, start: time.Now(), stop: make(chan struct{}), total: total}
	r.printf("Setting up the kernel in %s\n", h)
	if f, ok := w.(*os.File); ok && os.Getenv("TERM") != "dumb" {
		r.width, _, _ = term.GetSize(int(f.Fd()))
	}
	if r.width > 0 {
		go r.tick()
	}
	return r
}

func (r *reporter) printf(format string, args ...any) { fmt.Fprintf(r.w, format, args...) }

func (r *reporter) tick() {
	for {
		select {
		case <-r.stop:
			return
		case <-time.After(250 * time.Millisecond):
			r.mu.Lock()
			if len(r.running) > 0 {
				line := fmt.Sprintf("  %s  working on %s", time.Since(r.start).Round(time.Second), strings.Join(r.running, "; "))
				r.printf("\r\x1b[K%.*s", r.width-1, line)
			}
			r.mu.Unlock()
		}
	}
}

func (r *reporter) begin(title string) (finish func(ok bool)) {
	r.mu.Lock()
	defer r.mu.Unlock()
	r.running = append(r.running, title)
	if r.width <= 0 {
		r.printf("        %s ...\n", title)
	}
	start := time.Now()
	return func(ok bool) {
		r.mu.Lock()
		defer r.mu.Unlock()
		r.running = slices.DeleteFunc(r.running, func(s string) bool { return s == title })
		if r.width > 0 {
			r.printf("\r\x1b[K")
		}
		if ok {
			r.done++
			r.printf("  [%d/%d] %s (%.1f s)\n", r.done, r.total, title, time.Since(start).Seconds())
		}
	}
}

func (r *reporter) close() { close(r.stop) }
