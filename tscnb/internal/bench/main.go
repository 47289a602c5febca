//go:build unix

// Bench measures the figures in docs/performance.md, and prints them as
// Markdown. Run it from the top of the repository, on an idle machine:
//
//	go run ./tscnb/internal/bench --baseline "python3 oracle.py" --peer python3
package main

import (
	"bytes"
	"cmp"
	"context"
	"encoding/json"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"slices"
	"syscall"
	"time"

	"github.com/spf13/pflag"

	"github.com/tensornotebooks/tensor-notebooks/tscnb"
	"github.com/tensornotebooks/tensor-notebooks/tscnb/dataset"
)

// A bench holds the settings, and the folder for what it builds.
type bench struct {
	baseline, peer string
	runs           int
	dir            string
}

var sections = []struct {
	name string
	run  func(*bench)
}{
	{"baseline", (*bench).besideBaseline}, {"methods", (*bench).allMethods}, {"alpha", (*bench).anotherAlpha}, {"cores", (*bench).twoCores},
	{"scaling", (*bench).scaling}, {"cell", (*bench).warmCell}, {"cache", (*bench).cachedLoad}, {"phases", (*bench).phases},
	{"best", (*bench).best}, {"balanced", (*bench).balanced}, {"departments", (*bench).departments},
}

func main() {
	if len(os.Args) == 4 && os.Args[1] == "worker" {
		workers[os.Args[2]](os.Args[3])
		return
	}
	var names []string
	for _, s := range sections {
		names = append(names, s.name)
	}
	var b bench
	pflag.StringVar(&b.baseline, "baseline", "", "shell command of the baseline; it gets FILE and METHOD... as arguments")
	pflag.StringVar(&b.peer, "peer", "", "a Python that has the package mtkahypar")
	pflag.IntVar(&b.runs, "runs", 5, "runs of each quick measurement; the median counts")
	only := pflag.StringSlice("only", names, "sections to run")
	pflag.Parse()
	for _, name := range *only {
		if !slices.Contains(names, name) || b.runs < 1 {
			tscnb.Check(fmt.Errorf("give --runs 1 or more, and --only some of %v", names))
		}
	}
	b.dir = tscnb.Must(os.MkdirTemp("", "tscnb-bench-"))
	tscnb.Check(os.Setenv("TSCNB_CACHE_MB", "0"))
	execute(nil, "go", "build", "-o", b.command(), "./kernel/cmd/tscnb")
	fmt.Printf("%s, %s/%s, %d cores\n\n| Work | Measured |\n| --- | --- |\n", runtime.Version(), runtime.GOOS, runtime.GOARCH, runtime.NumCPU())
	for _, s := range sections {
		if slices.Contains(*only, s.name) {
			s.run(&b)
		}
	}
	tscnb.Check(os.RemoveAll(b.dir))
}

func (b *bench) command() string { return filepath.Join(b.dir, "tscnb") }

func row(work, format string, args ...any) {
	fmt.Printf("| %s | %s |\n", work, fmt.Sprintf(format, args...))
}

func file(network string) string { return tscnb.Must(dataset.Files(context.Background(), network))[0] }

// A sample is one run of a whole process.
type sample struct {
	seconds, megabytes float64
	output             []byte
}

func (s sample) String() string { return fmt.Sprintf("%.3g s, %.0f MB", s.seconds, s.megabytes) }

func execute(env []string, name string, args ...string) sample {
	cmd := exec.CommandContext(context.Background(), name, args...)
	var stdout, stderr bytes.Buffer
	cmd.Env, cmd.Stdout, cmd.Stderr = append(os.Environ(), env...), &stdout, &stderr
	var err error
	seconds := timed(func() { err = cmd.Run() })
	if err != nil {
		tscnb.Check(fmt.Errorf("%s: %w\n%s", cmd, err, &stderr))
	}
	peak := float64(cmd.ProcessState.SysUsage().(*syscall.Rusage).Maxrss)
	if runtime.GOOS != "darwin" {
		peak *= 1024
	}
	return sample{seconds, peak / 1e6, stdout.Bytes()}
}

func timed(do func()) float64 {
	began := time.Now()
	do()
	return time.Since(began).Seconds()
}

// medians takes the runs in turn, so that a drift in the machine's speed hits all
// alike. For each it returns the one of middle time, with the highest peak of memory.
func medians(rounds int, runs ...func() sample) []sample {
	all, middle := make([][]sample, len(runs)), make([]sample, len(runs))
	for range rounds {
		for k, run := range runs {
			all[k] = append(all[k], run())
		}
	}
	for k, samples := range all {
		slices.SortFunc(samples, func(a, b sample) int { return cmp.Compare(a.seconds, b.seconds) })
		middle[k] = samples[rounds/2]
		for _, s := range samples {
			middle[k].megabytes = max(middle[k].megabytes, s.megabytes)
		}
	}
	return middle
}

func median(rounds int, run func() sample) sample { return medians(rounds, run)[0] }

func (b *bench) cluster(args ...string) func() sample {
	return func() sample {
		return execute(nil, b.command(), append([]string{"cluster", "--filter", "--json"}, args...)...)
	}
}

// timing is what a worker, or the peer, says of the part that it timed itself.
type timing struct {
	Seconds float64 `json:"seconds"`
	Answer  string  `json:"answer"`
}

func (s sample) inner() sample {
	var t timing
	tscnb.Check(json.Unmarshal(s.output, &t))
	return sample{t.Seconds, s.megabytes, []byte(t.Answer)}
}

// work runs one of the workers in a new process.
func work(name, path string, env ...string) sample {
	return execute(env, tscnb.Must(os.Executable()), "worker", name, path)
}
