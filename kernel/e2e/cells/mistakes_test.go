package cells

import (
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	"github.com/tensornotebooks/tensor-notebooks/kernel/internal/labtest"
	"github.com/tensornotebooks/tensor-notebooks/kernel/internal/notebook"
)

const (
	loaded    = "%%\ng := tscnb.Figure1()\n"
	clustered = loaded + "r := tscnb.Must(tscnb.Cluster(g, tscnb.Options{K: 2}))\n"
)

// An attempt is a cell, and the parts of the one message that it should get.
// With no parts, it should get none.
type attempt struct {
	source string
	fails  bool
	says   []string
}

func fails(source string, says ...string) attempt { return attempt{source, true, says} }
func runs(source string, says ...string) attempt  { return attempt{source, false, says} }

// nbconvert returns plain nbconvert, set to execute these cells and print the notebook.
func nbconvert(t *testing.T, sources []string, flags ...string) *exec.Cmd {
	executor := labtest.Executor(t)
	path := labtest.Write(t, t.TempDir(), "a.ipynb", sources...)
	cmd := exec.Command(executor.Python, append([]string{"-I", "-m", "nbconvert", "--execute", "--to", "notebook", "--stdout", path}, flags...)...)
	cmd.Dir, cmd.Env = filepath.Dir(path), executor.Env
	return cmd
}

// try runs the attempts in one kernel, in order.
func try(t *testing.T, attempts ...attempt) { tryAfter(t, "", attempts...) }

// tryAfter starts that kernel after a shell's command, such as ulimit.
func tryAfter(t *testing.T, before string, attempts ...attempt) {
	var sources []string
	for _, a := range attempts {
		sources = append(sources, a.source)
	}
	cmd := nbconvert(t, sources, "--allow-errors")
	cmd.Path, cmd.Args = "/bin/sh", append([]string{"sh", "-c", before + "\nexec \"$@\"", "sh"}, cmd.Args...)
	out, err := cmd.Output()
	labtest.Check(t, err)
	executed, err := notebook.Parse(out)
	labtest.Check(t, err)
	for i, a := range attempts {
		messages, failed := complaints(executed.Cells[i])
		text := strings.Join(messages, "\n")
		if failed != a.fails || len(messages) != min(len(a.says), 1) {
			t.Errorf("%s\nfailed: %v, with the messages %q", a.source, failed, messages)
		}
		for _, part := range a.says {
			if strings.Count(text, part) != 1 {
				t.Errorf("%s\nshould say %q once:\n%s", a.source, part, text)
			}
		}
		if strings.Contains(text, "exit status 1") || strings.Contains(text, "gonb_") || strings.Count(text, "\n") > 5 {
			t.Errorf("%s\ngot more than a short message:\n%s", a.source, text)
		}
	}
}

// complaints returns a cell's errors and its outputs on standard error.
func complaints(cell notebook.Cell) (messages []string, failed bool) {
	for _, output := range cell.Outputs {
		switch {
		case output.Type == "error":
			messages, failed = append(messages, strings.Join(output.Traceback, "\n")), true
		case output.Name == "stderr":
			messages = append(messages, string(output.Text))
		}
	}
	return messages, failed
}

func TestAFailedVariableIsForgotten(t *testing.T) {
	const hello = "%%\nfmt.Println(\"hello\")"
	try(t,
		runs("var good = len(os.Args)"),
		fails(`var h = tscnb.Must(tscnb.Load("typo.gml"))`, "typo.gml", "`var h` failed, so it was forgotten"),
		runs(hello),
		fails("%%\ntscnb.Show(h)", "undefined: h", "Run its cell again"),
		// The first by name only waits for the one at fault.
		fails("var a = z + 1\nvar z = []int{}[good]", "index out of range", "`var z` failed", "waited for it: a."),
		fails("var u = tscnb.Must(tscnb.Load(\"u.gml\"))\nvar v = tscnb.Must(tscnb.Load(\"v.gml\"))", "`var u`", ": v."),
		runs(hello),
		runs("var z = 1"),
		fails("func quit() (int, int) { os.Exit(3); return 1, 2 }\nvar p, q = quit()", "exit status 3", "`var p, q` failed"),
		fails("%%\ntscnb.Check(errors.New(\"no variable's fault\"))", "Error: no variable's fault"),
		runs("%rm z"),
		fails("%%\nfmt.Println(z)", "z was forgotten with `%rm`"),
	)
}

func TestMisplacedPercentSignsLoseNothing(t *testing.T) {
	try(t,
		runs("var kept = 1"),
		fails("%%\nfmt.Println(1)\n%%\nfmt.Println(2)", "Line 3", "only one line `%%`"),
		fails(" %%\nfmt.Println(1)", "must start its line"),
		fails("%%\nfmt.Println(1)\n %% // again\nfmt.Println(2)", "Line 3", "must start its line"),
		fails("%% fmt.Println(1)", "would not run"),
		fails("%% kept++", "would not run"),
		fails("%% defer fmt.Println(1)", "would not run"),
		fails("%% kept += 2\nfmt.Println(kept)", "would not run"),
		runs("%% data.csv k=3 \"(x)\"\n_ = flag.Args()[2]"),
		fails("x := 1\n%%\nfmt.Println(x)", "move this one there"),
		fails("%%\nfmt.Println(len(os.Args)\nfmt.Println(2)", "a `)` is missing"),
		runs("%%\nfmt.Println(kept)"),
	)
}

func TestAMisspellingGetsTheNearName(t *testing.T) {
	try(t,
		fails(loaded+"tscnb.Show(tscnb.Cluster(g, tscnb.Options{Mtoif: \"M1\"}))", "Did you mean `Motif`?"),
		fails(clustered+"tscnb.Show(r.Membres(1))", "Did you mean `Members`?"),
		fails("%%\nos.WriteFile(\"payments.csv\", nil, 0o600)\ntscnb.Show(tscnb.Load(\"paymnets.csv\"))", "payments.csv"),
	)
}

func TestSaveSparesWhatAnEarlierCellLoaded(t *testing.T) {
	try(t,
		runs("%%\n_ = os.WriteFile(\"in.csv\", []byte(\"a,b\\nb,c\\nc,a\\n\"), 0o600)\n_ = tscnb.Must(tscnb.Load(\"in.csv\"))"),
		fails(clustered+`tscnb.Check(r.Save("in.csv"))`, "that Load read"),
	)
}

func TestANameFromAnEarlierCellIsExplained(t *testing.T) {
	try(t,
		runs(loaded+"var n, graph = 1, g\nfmt.Println(n, graph.NumNodes())"),
		fails("%%\ntscnb.Show(g)", "line 2: undefined: g", "Repeat `g := tscnb.Figure1()`", "`var g = …` above the `%%`"),
		fails("%%\nfmt.Println(n)", "undefined: n", "n ended with the cell"),
		fails("%%\nfmt.Println(graph.NumNodes())", "graph ended with the cell"),
	)
}

func TestStatementsNeedAPercentLine(t *testing.T) {
	const fix = "below a line `%%`"
	try(t,
		fails("g := tscnb.Figure1()", "line 1: expected declaration", fix),
		fails("tscnb.Figure1()", fix),
		fails("1 + 1", fix),
		fails("func f() {}\nfor range 3 { f() }", "line 2", fix),
	)
}

func TestAValueThatIsNeverShownGetsAHint(t *testing.T) {
	try(t,
		runs(clustered+"r.Plot()", "`tscnb.Show(r.Plot())`"),
		runs(clustered+"for range 2 { r.Nodes() }\nr.Table()\nfmt.Println()", "`tscnb.Show(r.Nodes())`", "`tscnb.Show(r.Table())`"),
		runs(loaded+"tscnb.Must(tscnb.Census(g))\ng.NumNodes()", "Show(tscnb.Must(tscnb.Census(g)))", "Show(g.NumNodes())"),
		runs(clustered+`r.Save("absent/a.csv")`, `tscnb.Check(r.Save("absent/a.csv"))`),
		fails(clustered+"r", "`tscnb.Show(r)`"),
		fails(clustered+"r.Plot", "`tscnb.Show(r.Plot())`"),
		fails(clustered+"p := r.Plot()", "declared and not used: p", "`tscnb.Show(p)`"),
		runs(clustered+"_ = r.Plot()\nsort.Ints(nil)\nos.Remove(\"absent\")\nos.Stdout.WriteString(\"fine\")"),
	)
}

func TestPythonHabitsGetTheirFix(t *testing.T) {
	try(t,
		fails("import pandas as pd", "not Python"),
		fails("%%\n# load it", "starts with //"),
		fails("%%\ntscnb.Show(tscnb.Load('a.csv'))", "double quotes"),
		fails("%%\nq := tscnb.Load(\"a.csv\")\ntscnb.Show(q)", "`tscnb.Must(tscnb.Load(…))`"),
		fails("%%\ntscnb.Show(tscnb.Census(tscnb.Load(\"a.csv\")))", "wrap it in `tscnb.Must(…)`"),
		fails("%%\nx = 1", "`x := …`"),
		fails("%%\nxs := [1, 2]", "A list is written"),
		fails("%%\nfor x in xs:\n  print(x)", "range xs"),
		fails("%%\nfmt.Println(True)", "true, false and nil"),
		fails(loaded+"tscnb.Show(tscnb.Cluster(g, k=3))", "no keyword arguments"),
		fails(loaded+"tscnb.Show(tscnb.Cluster(g, tscnb.Options{k: 3}))", "unknown field k", "`K`"),
		fails(loaded+"tscnb.Show(tscnb.Cluster(g))", "Pass the options too"),
		fails(clustered+"tscnb.Show(r.plot())", "`Plot`"),
		fails(clustered+"fmt.Println(r.Clusters[7])", "[7] with length 2", "fmt.Println(r.Clusters[7])", "`len(xs)-1`"),
		fails("%%\nfmt.Println(\"first\")\ntscnb.Show(tscnb.Load(\"typo.csv\"))", "typo.csv", "check the name"),
		// An error with no hint keeps the compiler's words and its place.
		fails("%%\n\nvar s string = 1\n_ = s", "line 3: cannot use 1", "var s string = 1"),
	)
}

func TestAFirstAnalysisInTheWaysOfPandas(t *testing.T) {
	const table = clustered + "t := tscnb.Must(r.Nodes())\n"
	try(t,
		fails(`df = pd.read_csv("a.csv")`, "not Python", "tscnb.Load"),
		fails("%%\ntscnb.Show(tscnb.Load(\"a.csv\", source=\"from\"))", "tscnb.LoadOptions{Source:"),
		fails("%%\ntscnb.Show(tscnb.Load(\"a.csv\", tscnb.Options{}))", "write `tscnb.LoadOptions{…}`"),
		fails("%%\ntscnb.Show(tscnb.Load(\"~/a.csv\"))", `os.ExpandEnv("$HOME/…")`),
		fails("g", "`tscnb.Show(g)`"),
		fails("g?", "Shift-Tab"),
		fails(loaded+"display(g)", "`tscnb.Show(…)`"),
		fails(loaded+"fmt.Println(len(g))", "`g.NumNodes()`"),
		fails(loaded+"tscnb.Show(tscnb.Cluster(g, {K: 3}))", "with their type"),
		fails(loaded+"tscnb.Show(tscnb.Cluster(g, tscnb.Options{\n\tK: 3\n}))", "end with its comma"),
		fails(loaded+"tscnb.Show(tscnb.Cluster(g, tscnb.Options{Method: auto}))", "`\"auto\"`"),
		fails(loaded+`tscnb.Show(tscnb.Cluster(g, tscnb.Options{Around: "1"}))`, `[]string{"1"}`),
		fails(loaded+`tscnb.Show(tscnb.Cluster(g, tscnb.Options{Within: "1h"}))`, "time.Minute"),
		fails(clustered+"tscnb.Show(r.Node(3))", "`\"3\"`"),
		fails(clustered+"for c := range r.Clusters { fmt.Println(len(c)) }", "for _, x := range xs"),
		fails(clustered+"fmt.Println(r.Coverage * g.NumNodes())", "`float64(n)`"),
		fails(clustered+`fmt.Println("clusters: " + len(r.Clusters))`, "fmt.Sprint("),
		fails(clustered+`fmt.Println(f"{r.Coverage}")`, "no f-strings"),
		fails(clustered+"if r.Converged and true { print(1) }", "&&"),
		fails(table+"t.head()", "`t.Rows = t.Rows[:5]`"),
		fails(table+`tscnb.Show(t["cluster"])`, "`t.Columns`"),
		fails(table+"fmt.Println(t.Rows[0][2] > 1)", "`row[2].(int)`"),
		fails(table+`t.to_csv("a.csv")`, ".Save("),
		// And the fixes work.
		runs(table+"t.Rows = t.Rows[:5]\nfmt.Println(t.Rows[0][2].(int) > 1, r.Coverage*float64(g.NumNodes()))\ntscnb.Show(t)\ntscnb.Show(r.Node(\"3\"))"),
	)
}

func TestWhatIsNoFailureStaysAsPrinted(t *testing.T) {
	cells := labtest.Run(t, "!exit 4", "%%\nfmt.Fprintln(os.Stderr, \"Error: only a remark\")", loaded+"print(g)")
	for i, want := range []string{"exit status 4\n", "Error: only a remark\n", "`print(g)` prints only an address"} {
		if got := cells[i].Text(); !strings.Contains(got, want) {
			t.Errorf("%s\ngave %q, want %q", cells[i].Source, got, want)
		}
	}
}

func TestAMistakeFailsNbconvert(t *testing.T) {
	labtest.Expect(t, nbconvert(t, []string{"x := 1"}), 1, "below a line `%%`")
	labtest.Expect(t, nbconvert(t, []string{`var h = tscnb.Must(tscnb.Load("typo.gml"))`}), 1, "typo.gml")
}
