package cache

import (
	"cmp"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"runtime"
	"runtime/debug"
	"strconv"
	"strings"
	"sync"
	"time"

	"github.com/tensornotebooks/tensor-notebooks/tscnb/internal/store/home"
)

// Cheap is the usual value of [Store.Cheap].
const Cheap = 20 * time.Millisecond

// OnDisk returns the user's cache, or nil if there is none. TSCNB_CACHE_MB sets its
// size, and 0 turns it off.
func OnDisk(version func() string, cheap time.Duration) *Store {
	megabytes := int64(2048)
	if text := os.Getenv("TSCNB_CACHE_MB"); text != "" {
		if size, err := strconv.ParseUint(text, 10, 32); err == nil {
			megabytes = int64(size)
		} else {
			warnOfSize()
		}
	}
	dir, err := home.Dir()
	if err != nil || megabytes == 0 {
		return nil
	}
	return &Store{Dir: filepath.Join(dir, "cache"), Version: version(), Limit: megabytes << 20, Cheap: cheap}
}

var warnOfSize = sync.OnceFunc(func() {
	fmt.Fprintln(os.Stderr,
		"Warning: TSCNB_CACHE_MB is ignored: set it to a whole number of megabytes, or to 0 for no cache.")
})

// VersionOf returns a version that changes with Go, with the modules in use, and with
// these sources. They are hashed, as a kernel may be linked to a checkout under edit.
func VersionOf(sources fs.FS) func() string {
	return sync.OnceValue(func() string {
		version := runtime.Version() + runtime.GOARCH
		if build, ok := debug.ReadBuildInfo(); ok {
			version += moduleVersions(build.Deps)
		}
		return version + Digest(func(w io.Writer) error {
			return fs.WalkDir(sources, ".", func(path string, _ fs.DirEntry, err error) error {
				if err != nil || !strings.HasSuffix(path, ".go") || strings.HasSuffix(path, "_test.go") {
					return err
				}
				text, err := fs.ReadFile(sources, path)
				if err == nil {
					_, err = w.Write(text)
				}
				return err
			})
		})
	})
}

// moduleVersions names every module that the program links, and not a chosen
// few: even a new x/text can change how a file is read.
func moduleVersions(modules []*debug.Module) string {
	var text strings.Builder
	for _, m := range modules {
		m = cmp.Or(m.Replace, m)
		fmt.Fprintln(&text, m.Path, m.Version)
	}
	return text.String()
}
