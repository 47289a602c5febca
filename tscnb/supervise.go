package tscnb

import (
	"context"
	"fmt"
	"os"
	"strconv"
	"sync"
	"time"

	"github.com/tensornotebooks/tensor-notebooks/tscnb/internal/cell/display"
	"github.com/tensornotebooks/tensor-notebooks/tscnb/internal/memory"
	"github.com/tensornotebooks/tensor-notebooks/tscnb/internal/store/atomicfile"
)

// ErrMemory is wrapped by the error for a job that does not fit in the bound of [SetMaxMemory].
var ErrMemory = memory.ErrShort

// SetMaxMemory bounds the bytes that the whole process may take, in place of
// TSCNB_MAX_MEMORY_MB or the machine's memory. The limits of the container and the
// process hold as well. With 0 or less, only those and the machine's memory do.
func SetMaxMemory(bytes int64) {
	setUpMemory()
	memory.Set(max(0, bytes), "--max-memory (SetMaxMemory)")
}

// setUpMemory runs before the first call, and not on import.
var setUpMemory = sync.OnceFunc(func() {
	const setting = "TSCNB_MAX_MEMORY_MB"
	if text := os.Getenv(setting); text != "" {
		if megabytes, err := strconv.ParseUint(text, 10, 32); err == nil {
			memory.Set(int64(megabytes)<<20, setting)
		} else {
			fmt.Fprintf(os.Stderr, "Warning: %s is ignored: set it to a whole number of megabytes.\n", setting)
		}
	}
	if display.InNotebook() {
		memory.Steer() // for as long as the cell runs
	}
})

// Supervise runs a program's whole job as the command tscnb runs its own. Meanwhile
// Go's collector keeps garbage within the bound of [SetMaxMemory].
//
// If ctx ends or the process passes that bound, Supervise returns the reason at
// once and leaves no file half saved. The job may still be running then, so the
// program should exit. Until the job returns, nothing more can be saved.
func Supervise(ctx context.Context, job func(context.Context) error) error {
	setUpMemory()
	defer memory.Steer()()
	ctx, stop := memory.Watch(ctx)
	defer stop()
	return abandon(ctx, func() error { return job(ctx) })
}

// abandon runs work that need not heed ctx, and stops its files when ctx ends.
func abandon(ctx context.Context, work func() error) error {
	var err error
	finished := make(chan struct{})
	go func() {
		defer close(finished)
		err = work()
	}()
	select {
	case <-finished:
		return err
	case <-ctx.Done():
	}
	resume := atomicfile.Halt()
	select {
	case <-finished:
		if resume(); err == nil { // it was too late to stop
			return nil
		}
	case <-time.After(20 * time.Millisecond): // time enough to erase a progress bar
		go func() {
			<-finished
			resume()
		}()
	}
	return ctx.Err()
}
