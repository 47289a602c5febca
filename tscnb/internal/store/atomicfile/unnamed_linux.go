package atomicfile

import (
	"fmt"
	"os"
	"path/filepath"

	"golang.org/x/sys/unix"
)

// createUnnamed makes a file beside temp that vanishes if the process is killed, as for want of memory.
func createUnnamed(temp string) (*os.File, error) {
	if _, err := os.Stat("/proc/self/fd"); err != nil {
		return nil, err
	}
	return os.OpenFile(filepath.Dir(temp), os.O_WRONLY|unix.O_TMPFILE, 0o666)
}

// giveName puts a finished file at temp, unless it was made there.
func giveName(f *os.File, temp string) error {
	if f.Name() == temp {
		return nil
	}
	return unix.Linkat(unix.AT_FDCWD, fmt.Sprint("/proc/self/fd/", f.Fd()), unix.AT_FDCWD, temp, unix.AT_SYMLINK_FOLLOW)
}
