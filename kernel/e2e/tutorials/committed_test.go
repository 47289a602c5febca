package tutorials

import (
	"encoding/json"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"testing"

	"github.com/tensornotebooks/tensor-notebooks/kernel/internal/labtest"
	"github.com/tensornotebooks/tensor-notebooks/notebooks"
)

// machinePath matches the start of an absolute path, and GoNB's temporary folder.
var machinePath = regexp.MustCompile(`(?:[\s"'(=\[` + "`" + `]|\\n|file://)/(?:home|Users|root|tmp|work|var|opt|mnt|usr|private)/[\w.]\S{0,40}|gonb_[0-9a-f]{8}`)

func TestMachinePathPattern(t *testing.T) {
	for text, want := range map[string]bool{
		`"open /home/a/edges.csv"`: true, `"read\n/tmp/x"`: true, `gonb_0a1b2c3d/main.go`: true,
		`"https://example.org/home/a"`: false, `"iVBOR/tmp/AAAA"`: false, `"data/tmp/a"`: false,
	} {
		if machinePath.MatchString(text) != want {
			t.Errorf("%s: want %v", text, want)
		}
	}
}

func TestTutorialsAreFitToCommit(t *testing.T) {
	t.Chdir(filepath.Join(labtest.Root, "notebooks"))
	onDisk, err := filepath.Glob("[0-9]*.ipynb")
	if err != nil || len(onDisk) == 0 || !slices.Equal(onDisk, notebooks.Names()) {
		t.Fatalf("the folder has %v (%v), and the command carries %v", onDisk, err, notebooks.Names())
	}
	for _, name := range onDisk {
		t.Run(name, func(t *testing.T) {
			data, err := os.ReadFile(name)
			if err != nil {
				t.Fatal(err)
			}
			if len(data) > 1_500_000 {
				t.Errorf("%d bytes, over the limit of 1.5 MB", len(data))
			}
			if path := machinePath.Find(data); path != nil {
				t.Errorf("holds a machine's path: %s", path)
			}
			var file struct {
				Metadata struct{ Kernelspec struct{ Name string } }
				Cells    []struct {
					Type  string `json:"cell_type"`
					Count *int   `json:"execution_count"`
				}
			}
			if err := json.Unmarshal(data, &file); err != nil {
				t.Fatal(err)
			}
			if kernel := file.Metadata.Kernelspec.Name; kernel != "tscnb" {
				t.Errorf("its kernel is %q", kernel)
			}
			for i, cell := range file.Cells {
				if cell.Type == "code" && cell.Count == nil {
					t.Errorf("cell %d was not executed", i+1)
				}
			}
		})
	}
}
