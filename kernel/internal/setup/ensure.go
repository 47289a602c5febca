package setup

import (
	"context"
	"crypto/sha256"
	"encoding/hex"
	"errors"
	"fmt"
	"io"
	"os"
	"os/exec"
	"slices"
	"strings"
	"time"

	"github.com/gofrs/flock"
	"golang.org/x/sync/errgroup"

	"github.com/tensornotebooks/tensor-notebooks/kernel/internal/files"
	"github.com/tensornotebooks/tensor-notebooks/kernel/internal/notebook"
)

// Options adjust Ensure. The zero value silently installs whatever is missing.
type Options struct {
	Log      io.Writer // receives progress
	Headless bool      // leave out gopls, which only completion in a browser needs
	Force    bool      // redo every step

	// Link names a checkout for cells to import in place of an installed copy.
	// The home remembers it until a call with Copy.
	Link string
	Copy bool
}

// A step makes one part of the installation, and may be repeated at any time.
type step struct {
	name  string       // of its stamp
	title string       // for the user
	key   string       // digest of its inputs
	makes []string     // paths that exist once it is done
	check func() error // if not nil, finds damage to what it made
	run   func(context.Context) error
}

// A plan is every step. The two lanes run side by side, since pip mostly waits
// for the network and the disk; the last steps need both.
type plan struct{ python, golang, last []step }

func (p plan) all() []step { return slices.Concat(p.python, p.golang, p.last) }

func (h Home) plan(ctx context.Context, o Options) (plan, error) {
	tool, err := findGo(ctx)
	if err != nil {
		return plan{}, err
	}
	src, err := h.findSource(o)
	if err != nil {
		return plan{}, err
	}
	p := plan{
		python: []step{h.pythonStep(), h.echartsStep(), h.trustStep()},
		golang: []step{h.gonbStep(tool), h.sourceStep(tool, src)},
	}
	if !o.Headless {
		p.golang = append(p.golang, h.goplsStep(tool))
	}
	spec := h.specStep(tool, src)
	p.last = []step{spec, h.cellStep(digest(p.python[0].key, p.golang[0].key, p.golang[1].key, spec.key))}
	return p, nil
}

// Ensure installs or refreshes whatever the kernel lacks. When nothing is
// lacking it takes a few milliseconds and writes nothing.
func (h Home) Ensure(ctx context.Context, o Options) error {
	if o.Log == nil {
		o.Log = io.Discard
	}
	p, err := h.plan(ctx, o)
	if err != nil || !o.Force && len(h.pending(p.all())) == 0 {
		return err
	}
	unlock, err := h.lock(ctx, o.Log)
	if err != nil {
		return err
	}
	defer unlock()
	if o.Force {
		if err := os.RemoveAll(h.path("stamps")); err != nil {
			return err
		}
	}
	// Whoever held the lock may have done the work, or changed the link.
	if p, err = h.plan(ctx, o); err != nil {
		return err
	}
	return h.carryOut(ctx, plan{h.pending(p.python), h.pending(p.golang), h.pending(p.last)}, o.Log)
}

func (h Home) carryOut(ctx context.Context, p plan, log io.Writer) error {
	if len(p.all()) == 0 {
		return nil
	}
	report := newReporter(log, h, len(p.all()))
	defer report.close()
	lane := func(ctx context.Context, steps []step) error {
		for _, s := range steps {
			finish := report.begin(s.title)
			err := h.do(ctx, s)
			finish(err == nil)
			if err != nil {
				return fmt.Errorf("setting up %s: %w", s.title, err)
			}
		}
		return nil
	}
	lanes, lanesCtx := errgroup.WithContext(ctx)
	lanes.Go(func() error { return lane(lanesCtx, p.python) })
	lanes.Go(func() error { return lane(lanesCtx, p.golang) })
	if err := lanes.Wait(); err != nil {
		return err
	}
	return lane(ctx, p.last)
}

func (h Home) do(ctx context.Context, s step) error {
	stamp := h.path("stamps", s.name)
	if err := os.RemoveAll(stamp); err != nil {
		return err
	}
	if err := s.run(ctx); err != nil {
		return err
	}
	return files.Write(stamp, []byte(h.stamp(s)))
}

// stamp includes the home, because what is installed does not survive a move.
func (h Home) stamp(s step) string { return digest("v1", string(h), s.key) }

func (h Home) pending(steps []step) []step {
	return slices.DeleteFunc(slices.Clone(steps), func(s step) bool { return h.fault(s) == nil })
}

// fault says why a step must be done, if it must.
func (h Home) fault(s step) error {
	if stamp, _ := os.ReadFile(h.path("stamps", s.name)); string(stamp) != h.stamp(s) || !files.Exist(s.makes...) {
		return errors.New("missing or out of date")
	}
	if s.check != nil {
		return s.check()
	}
	return nil
}

// lockName also marks the install folder as ours to change and to remove.
const lockName = "tscnb.lock"

// lock waits until no other process is changing the home. The system releases
// the lock of a process that dies.
func (h Home) lock(ctx context.Context, log io.Writer) (unlock func(), err error) {
	if entries, _ := os.ReadDir(h.path()); len(entries) > 0 && !files.Exist(h.path(lockName)) {
		return nil, fmt.Errorf("%s holds files that tscnb did not make: set TSCNB_HOME to another folder", h.path())
	}
	lock := flock.New(h.path(lockName), flock.SetPermissions(0o666))
	var held bool
	if err = os.MkdirAll(h.path(), 0o777); err == nil {
		held, err = lock.TryLock()
	}
	if err != nil {
		return nil, fmt.Errorf("%w: set TSCNB_HOME to a folder that you may write to", err)
	}
	if !held {
		fmt.Fprintf(log, "Waiting for another tscnb that is working in %s\n", h)
		if _, err := lock.TryLockContext(ctx, 100*time.Millisecond); err != nil {
			return nil, err
		}
	}
	return func() { _ = lock.Unlock() }, nil
}

func digest(parts ...string) string {
	sum := sha256.New()
	for _, part := range parts {
		fmt.Fprintf(sum, "%d:%s", len(part), part)
	}
	return hex.EncodeToString(sum.Sum(nil))
}

// command runs a program in dir and returns its standard output. Its error
// shows the end of what the program said.
func command(ctx context.Context, dir string, env []string, program string, args ...string) (string, error) {
	cmd := exec.CommandContext(ctx, program, args...)
	var stdout, stderr strings.Builder
	cmd.Dir, cmd.Env, cmd.Stdout, cmd.Stderr = dir, env, &stdout, &stderr
	cmd.Cancel = func() error { return cmd.Process.Signal(os.Interrupt) }
	cmd.WaitDelay = 5 * time.Second
	err := cmd.Run()
	if ctx.Err() != nil {
		return "", ctx.Err()
	}
	if _, ran := errors.AsType[*exec.ExitError](err); ran {
		err = fmt.Errorf("%s: %w\n%s", program, err, notebook.Tail(stdout.String()+stderr.String(), 12))
	}
	return stdout.String(), err
}

// needsNetwork adds the likely cure to the failure of a download.
func needsNetwork(err error) error {
	if err == nil {
		return nil
	}
	return fmt.Errorf("%w\nThis step downloads packages. If the network was at fault, run the command again: finished steps are kept", err)
}
