package lab

import (
	"maps"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"testing/fstest"
)

func TestCopyTutorialsKeepsTheUsersWork(t *testing.T) {
	dir := filepath.Join(t.TempDir(), "new folder")
	ship := func(content string) (first, log string) {
		t.Helper()
		tutorials := fstest.MapFS{"doc.go": {}}
		for _, name := range []string{"1-untouched.ipynb", "2-edited.ipynb", "3-deleted.ipynb"} {
			tutorials[name] = &fstest.MapFile{Data: []byte(content)}
		}
		var said strings.Builder
		first, err := CopyTutorials(tutorials, dir, &said)
		if err != nil {
			t.Fatal(err)
		}
		return first, said.String()
	}
	expect := func(want map[string]string) {
		t.Helper()
		got := map[string]string{}
		paths, _ := filepath.Glob(filepath.Join(dir, "[^.]*"))
		for _, path := range paths {
			data, _ := os.ReadFile(path)
			got[filepath.Base(path)] = string(data)
		}
		if !maps.Equal(got, want) {
			t.Fatalf("the folder holds %v, want %v", got, want)
		}
	}
	write := func(name, content string) {
		if err := os.WriteFile(filepath.Join(dir, name), []byte(content), 0o666); err != nil {
			t.Fatal(err)
		}
	}

	if first, _ := ship("old"); first != "1-untouched.ipynb" {
		t.Errorf("a first visit opens %q", first)
	}
	write("2-edited.ipynb", "mine")
	if err := os.Remove(filepath.Join(dir, "3-deleted.ipynb")); err != nil {
		t.Fatal(err)
	}
	if first, log := ship("old"); first != "" || log != "" {
		t.Errorf("a second visit opens %q and says %q", first, log)
	}
	if _, log := ship("new"); !strings.Contains(log, "2-edited.ipynb") {
		t.Errorf("no word of the tutorial that was kept: %q", log)
	}
	expect(map[string]string{"1-untouched.ipynb": "new", "2-edited.ipynb": "mine"})

	write(recordName, "damaged")
	ship("newer")
	expect(map[string]string{"1-untouched.ipynb": "new", "2-edited.ipynb": "mine", "3-deleted.ipynb": "newer"})
}

func TestArgsGiveWayToTheUsers(t *testing.T) {
	const loopback = "--ServerApp.ip=127.0.0.1"
	for extra, want := range map[string]bool{
		"": true, "--debug": true, "--name ip": true,
		"--ip=::1": false, "--ip ::1": false, "--ServerApp.ip=::1": false,
	} {
		if args := (Options{Extra: strings.Fields(extra)}).args(); slices.Contains(args, loopback) != want {
			t.Errorf("with %q the arguments are %q", extra, args)
		}
	}
}
