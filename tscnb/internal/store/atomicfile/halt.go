package atomicfile

import (
	"context"
	"os"
	"sync"
)

// unfinished holds the temporary files that are being written.
var unfinished = struct {
	sync.Mutex
	files map[string]*os.File
	halts int
}{files: map[string]*os.File{}}

// Halt makes every write fail until resume is called, and removes the temporary
// files of those under way. The process can then exit and leave no part of a file.
func Halt() (resume func()) {
	unfinished.Lock()
	defer unfinished.Unlock()
	unfinished.halts++
	for temp, f := range unfinished.files {
		_ = f.Close()
		_ = os.Remove(temp)
	}
	return func() {
		unfinished.Lock()
		defer unfinished.Unlock()
		unfinished.halts--
	}
}

func create(temp string) (*os.File, error) {
	unfinished.Lock()
	defer unfinished.Unlock()
	if unfinished.halts > 0 {
		return nil, context.Canceled
	}
	f, err := createUnnamed(temp)
	if err != nil {
		f, err = os.OpenFile(temp, os.O_WRONLY|os.O_CREATE|os.O_EXCL, 0o666)
	}
	if err == nil {
		unfinished.files[temp] = f
	}
	return f, err
}

func forget(temp string) {
	unfinished.Lock()
	defer unfinished.Unlock()
	_ = os.Remove(temp)
	delete(unfinished.files, temp)
}
