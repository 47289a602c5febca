package main

import (
	"bufio"
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"math/rand/v2"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"syscall"
	"testing"
	"time"

	"github.com/spf13/pflag"

	"github.com/tensornotebooks/tensor-notebooks/kernel/internal/files"
	"github.com/tensornotebooks/tensor-notebooks/kernel/internal/notebook"
)

// TestMain lets the test's own program stand in for the command.
func TestMain(m *testing.M) {
	switch os.Getenv("TSCNB_TEST_COMMAND") {
	case "greedy":
		commands = []command{{name: "info", define: greedyCommand}}
		fallthrough
	case "real":
		main()
	}
	os.Exit(m.Run())
}

// greedyCommand allocates with nothing to watch over it, until the runtime gives up.
func greedyCommand(*pflag.FlagSet) action {
	return func(context.Context, []string, io.Writer, io.Writer) error {
		var blocks [][]byte
		for range 100 {
			blocks = append(blocks, make([]byte, 100<<20))
		}
		return fmt.Errorf("made %d blocks", len(blocks))
	}
}

// process prepares a command line, after a shell's command such as "ulimit -d 1000".
func process(t *testing.T, before, line string) *exec.Cmd {
	self, err := os.Executable()
	if err != nil {
		t.Fatal(err)
	}
	ctx, cancel := context.WithTimeout(t.Context(), 5*time.Minute)
	t.Cleanup(cancel)
	cmd := exec.CommandContext(ctx, "sh", "-c", before+"\nexec \"$0\" "+line, self)
	// Each thread's stack counts against the rlimits.
	cmd.Env = append(os.Environ(), "TSCNB_TEST_COMMAND=real", "TSCNB_CACHE_MB=0", "GOMAXPROCS=2")
	return cmd
}

// inNetworks moves to a new folder, with a network of cycles and two files that declare many nodes.
func inNetworks(t *testing.T, nodes int) {
	t.Chdir(t.TempDir())
	var cycles strings.Builder
	rng := rand.New(rand.NewPCG(1, 2))
	for k := range 3 * nodes {
		a, b, c := k%nodes, rng.IntN(nodes), rng.IntN(nodes)
		fmt.Fprintf(&cycles, "%d %d\n%d %d\n%d %d\n", a, b, b, c, c, a)
	}
	for name, text := range map[string]string{
		"cycles.txt": cycles.String(),
		"wide.mtx":   "%%MatrixMarket matrix coordinate pattern general\n49000000 49000000 3\n1 2\n2 3\n3 1\n",
		"wide.net":   "*Vertices 49000000\n*Arcs\n1 2\n2 3\n3 1\n",
	} {
		if err := os.WriteFile(name, []byte(text), 0o600); err != nil {
			t.Fatal(err)
		}
	}
}

func TestAJobFitsOrIsRefusedInPlainWords(t *testing.T) {
	if testing.Short() {
		t.Skip("it fills several processes with large networks")
	}
	inNetworks(t, 150_000)
	for _, c := range []struct {
		before, line string
		says         string // "" if it fits
	}{
		{"ulimit -d 4000000", "info wide.mtx", "49 million nodes that the header declares needs about"},
		{"ulimit -v 4000000", "info wide.net", "(ulimit -v). Raise that limit"},
		{"ulimit -d 1000000", "info cycles.txt", ""},
		{"ulimit -d 400000", "cluster cycles.txt --method motif --kmeans --k 100", "(ulimit -d)"},
		{"ulimit -d 400000; export TSCNB_TEST_COMMAND=greedy", "info", "390 MiB (ulimit -d)"},
		{"", "info cycles.txt --max-memory 300MiB", ""},
		{"", "cluster cycles.txt --max-memory 60MiB", "60 MiB set by --max-memory"},
		{"", "anomalies cycles.txt --max-memory 60MiB", "60 MiB set by --max-memory"},
		{"export TSCNB_MAX_MEMORY_MB=60", "info cycles.txt --census --copies 2", "60 MiB set by TSCNB_MAX_MEMORY_MB"},
	} {
		cmd := process(t, c.before, c.line)
		out, err := cmd.CombinedOutput()
		said := string(out)
		refused := cmd.ProcessState.ExitCode() == 1 && strings.Count(said, "not enough memory") == 1 && !strings.Contains(said, "goroutine")
		if c.says == "" && err != nil || c.says != "" && (!refused || !strings.Contains(said, c.says)) {
			t.Errorf("%s; tscnb %s: %v, with\n%.1000s", c.before, c.line, err, said)
		}
	}
}

func TestSIGTERMStopsEveryPhase(t *testing.T) {
	inNetworks(t, 2000)
	inputs, _ := filepath.Glob("*")
	for _, before := range []string{"", "ulimit -d 2000000"} {
		// None of these would end by itself.
		for _, line := range []string{
			"cluster /dev/stdin --out r.csv",
			"cluster cycles.txt --copies 1000000 --out r.csv",
			"anomalies cycles.txt --copies 1000000 --out r.csv",
			"info cycles.txt --copies 1000000",
		} {
			cmd := process(t, before, line)
			stdin, _ := cmd.StdinPipe()
			stderr, _ := cmd.StderrPipe()
			if err := cmd.Start(); err != nil {
				t.Fatal(err)
			}
			said := bufio.NewReader(stderr)
			if strings.Contains(line, "stdin") {
				_, _ = io.WriteString(stdin, strings.Repeat("a b\n", 1<<16)) // more than a pipe holds, so it has begun to read
			} else {
				_, _ = said.ReadString('\n') // the notes on the file
			}
			_ = cmd.Process.Signal(syscall.SIGTERM)
			rest, _ := io.ReadAll(said)
			err := cmd.Wait()
			if left, _ := filepath.Glob("*"); cmd.ProcessState.ExitCode() != 130 || !strings.HasSuffix(string(rest), ": interrupted\n") || len(left) != len(inputs) {
				t.Errorf("%s; tscnb %s: %v, leaving %v, with\n%s", before, line, err, left, rest)
			}
		}
	}
}

func TestOutputsAreCheckedBeforeTheWork(t *testing.T) {
	t.Chdir(t.TempDir())
	t.Setenv("TSCNB_HOME", "home")
	if err := cmp.Or(files.Write("a.ipynb", notebook.New()), os.Mkdir("folder.csv", 0o700)); err != nil {
		t.Fatal(err)
	}
	// The network is missing too, and would be named if it were read first. Not even root can write in /proc.
	for line, want := range map[string]string{
		"cluster g.txt --out no/r.csv":                     "create the folder no first",
		"cluster g.txt --sweep-out no/r.csv":               "create the folder no first",
		"cluster g.txt --sweep-out r.txt":                  "end the name in .csv",
		"cluster g.txt --out r.json --out folder.csv":      "is a folder",
		"cluster g.txt --out a.ipynb/r.csv":                "not a directory",
		"cluster g.txt --out /proc/r.csv":                  "no file can be made in /proc",
		"anomalies g.txt --out no/r.csv":                   "create the folder no first",
		"run a.ipynb --out /proc/new/deeper":               "no file can be made in /proc",
		"run a.ipynb --out a.ipynb/new":                    "not a directory",
		"publish a.ipynb --out /proc/site":                 "no file can be made in /proc",
		"publish a.ipynb --single-file --out /proc/r.html": "no file can be made in /proc",
	} {
		var said strings.Builder
		if status := dispatch(t.Context(), strings.Fields(line), &said, &said); status == 0 || !strings.Contains(said.String(), want) {
			t.Errorf("tscnb %s: status %d, with\n%s", line, status, &said)
		}
		if left, _ := filepath.Glob("*"); len(left) != 2 {
			t.Fatalf("tscnb %s left %v", line, left)
		}
	}
}

func TestOutputIsNotLostInSilence(t *testing.T) {
	inNetworks(t, 100)
	if err := os.WriteFile("e.txt", []byte("a b\nb c\nc a\n"), 0o600); err != nil {
		t.Fatal(err)
	}
	reader, pipe, err := os.Pipe()
	if err = errors.Join(err, reader.Close()); err != nil {
		t.Fatal(err)
	}
	cmd := process(t, "", "cluster e.txt --out p.csv")
	cmd.Stdout, cmd.Stderr = pipe, pipe
	if err := cmd.Run(); err != nil || files.Missing("p.csv") {
		t.Errorf("with nobody reading: %v", err)
	}
	if said, err := process(t, "exec >/dev/full", "info e.txt").CombinedOutput(); err == nil || !strings.Contains(string(said), "no space") {
		t.Errorf("on a full disk: %v\n%s", err, said)
	}
}
