package memory

import (
	"cmp"
	"fmt"
	"math"
	"runtime/debug"
	"slices"
	"sync"
	"time"

	"github.com/KimMachineGun/automemlimit/memlimit"

	"github.com/tensornotebooks/tensor-notebooks/tscnb/internal/words"
)

// A bound is one limit on the process's memory.
type bound struct {
	size   int64
	taken  int64  // by other programs, or by the parts of this one that Go does not manage
	source string // follows "the 1 GiB "
	remedy string // an order, with no capital
}

// usable leaves a margin for gaps in the heap, and for what is allocated between checks.
func (b bound) usable() int64 { return max(0, b.size-b.taken) / 10 * 9 }

// brink leaves just the time to stop.
func (b bound) brink() int64 { return max(0, b.size-b.taken) / 100 * 96 }

func (b bound) refuse(need string) error {
	return fmt.Errorf("%w: %s. It may take %s of the %s %s. %s, or ask for less: a smaller network, a rarer motif or fewer clusters",
		ErrShort, need, words.Bytes(float64(b.usable())), words.Bytes(float64(b.size)), b.source, words.Capital(b.remedy))
}

var state struct {
	sync.Mutex
	chosen     bound // the user's, if its size is not 0
	tightest   bound
	measured   time.Time
	ownPercent int   // the collector's, before the steering
	steerers   int   // calls of Steer that are in force
	ownLimit   int64 // the collector's limit before them
}

// Set puts a bound of the user's in place of the machine's. The limits that the
// system enforces still hold. A size of 0 removes it.
func Set(size int64, setting string) {
	state.Lock()
	defer state.Unlock()
	state.chosen = bound{size: size, source: "set by " + setting, remedy: "raise that bound"}
	state.measured = time.Time{}
}

// Steer makes the collector keep garbage within the bound, until restore is
// called. A lower limit that the program has set itself is kept.
func Steer() (restore func()) {
	defer current() // which sets the limit
	state.Lock()
	defer state.Unlock()
	if state.steerers++; state.steerers == 1 {
		state.ownLimit, state.ownPercent = debug.SetMemoryLimit(-1), debug.SetGCPercent(100)
		debug.SetGCPercent(state.ownPercent)
	}
	state.measured = time.Time{}
	return func() {
		state.Lock()
		defer state.Unlock()
		if state.steerers--; state.steerers == 0 {
			debug.SetMemoryLimit(state.ownLimit)
			debug.SetGCPercent(state.ownPercent)
		}
	}
}

// current returns the tightest bound. Other programs grow and shrink, so a measurement is not kept for long.
func current() bound {
	state.Lock()
	defer state.Unlock()
	if time.Since(state.measured) > time.Second/4 {
		own := state.chosen
		own.taken = residentCode()
		if own.size == 0 {
			own = machine()
		}
		state.tightest = slices.MinFunc(append(enforced(), own), func(a, b bound) int { return cmp.Compare(a.usable(), b.usable()) })
		state.measured = time.Now()
		if state.steerers > 0 {
			debug.SetMemoryLimit(min(state.ownLimit, state.tightest.usable()))
			// A large heap is mostly arrays of numbers, which are quick to collect, so it need not double between collections.
			if held() > 1<<30 && state.ownPercent > 10 {
				debug.SetGCPercent(10)
			}
		}
	}
	return state.tightest
}

func machine() bound {
	total, err := memlimit.FromSystem()
	if err != nil {
		total = math.MaxInt64
	}
	size := int64(min(total, math.MaxInt64))
	return bound{size, takenOfMachine(size), "that this machine has for all its programs", "close other programs, set a bound of your own with --max-memory (SetMaxMemory)"}
}
