// Package atomicfile writes a file so that readers see all of it or none of it.
package atomicfile

import (
	"bufio"
	"cmp"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"math/rand/v2"
	"os"
	"path/filepath"
)

// Write streams write's output to a temporary file beside path, then renames
// it. On any error, whatever was at path is left as it was.
func Write(path string, write func(io.Writer) error) error {
	return replace(path, write, (*os.File).Sync)
}

// WriteVolatile is Write without the wait for the disk, for files that carry
// a checksum and can be made again.
func WriteVolatile(path string, write func(io.Writer) error) error {
	return replace(path, write, func(*os.File) error { return nil })
}

func replace(path string, write func(io.Writer) error, sync func(*os.File) error) error {
	if target, err := filepath.EvalSymlinks(path); err == nil {
		path = target // keep a link a link
	}
	old, statErr := os.Stat(path)
	if statErr == nil && !old.Mode().IsRegular() {
		return fmt.Errorf("cannot write %s: it is a folder or a device; name a file", path)
	}
	temp := filepath.Join(filepath.Dir(path), fmt.Sprintf(".tmp-%016x", rand.Uint64())) //nolint:gosec // O_EXCL guards it, and crypto/rand slows every link
	f, err := create(temp)
	if errors.Is(err, fs.ErrNotExist) {
		return fmt.Errorf("cannot write %s: create the folder %s first: %w", path, filepath.Dir(path), fs.ErrNotExist)
	} else if err != nil {
		return fmt.Errorf("cannot write %s: %w", path, cmp.Or(errors.Unwrap(err), err))
	}
	defer forget(temp)
	if statErr == nil {
		_ = f.Chmod(old.Mode().Perm()) // some file systems have no modes
	}
	w := bufio.NewWriterSize(f, 1<<16)
	if err = write(w); err == nil {
		err = errors.Join(w.Flush(), sync(f), giveName(f, temp))
	}
	if err = errors.Join(err, f.Close()); err != nil {
		return err
	}
	return os.Rename(temp, path)
}
