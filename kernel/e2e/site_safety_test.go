package e2e

import (
	"io/fs"
	"maps"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/tensornotebooks/tensor-notebooks/kernel/internal/labtest"
)

// contentsUnder returns all that is in a folder, by path.
func contentsUnder(t *testing.T, dir string) map[string]string {
	t.Helper()
	contents := map[string]string{}
	tree := os.DirFS(dir)
	labtest.Check(t, fs.WalkDir(tree, ".", func(name string, entry fs.DirEntry, err error) error {
		var data []byte
		if err == nil && !entry.IsDir() {
			data, err = fs.ReadFile(tree, name)
		}
		contents[name] = string(data)
		return err
	}))
	return contents
}

func TestSiteSurvivesAFailedPublish(t *testing.T) {
	dir := t.TempDir()
	good := labtest.Write(t, dir, "good.ipynb", "%%\nfmt.Println(6 * 7)")
	fresh := labtest.Write(t, dir, "fresh.ipynb")
	failing := labtest.Write(t, dir, "failing.ipynb", "const n = 1", "%%\npanic(\"no such node\")")
	slow := labtest.Write(t, dir, "slow.ipynb", "%%\ntime.Sleep(time.Hour)")
	sources := contentsUnder(t, dir)
	out := filepath.Join(t.TempDir(), "site")
	publishTo(t, out, good)
	site := contentsUnder(t, filepath.Dir(out))

	for _, c := range []struct{ args, want []string }{
		{[]string{fresh, failing, "--out", out}, []string{"failing.ipynb: cell 2", "no such node"}},
		{[]string{slow, "--out", out, "--timeout", "3s"}, []string{"slow.ipynb: cell 1", "still running after 3 s"}},
		{[]string{good, "--out", filepath.Dir(out)}, []string{"not a site made by tscnb publish"}},
		{[]string{good, "--out", dir}, []string{"good.ipynb is inside"}},
		{[]string{good, filepath.Join(out, "index.html"), "--out", out}, []string{"index.html: not a Jupyter notebook"}},
	} {
		said, err := tryPublish(t, c.args...)
		for _, part := range c.want {
			if err == nil || !strings.Contains(said, part) {
				t.Errorf("want a failure that says %q, got %v\n%s", part, err, said)
			}
		}
		if !maps.Equal(contentsUnder(t, filepath.Dir(out)), site) || !maps.Equal(contentsUnder(t, dir), sources) {
			t.Fatalf("the site or the sources changed after:\n%s", said)
		}
	}
	if said, err := tryPublish(t, good, "--out", out); err != nil || !maps.Equal(contentsUnder(t, filepath.Dir(out)), site) {
		t.Errorf("publishing again should give the same site: %v\n%s", err, said)
	}
}
