package lab

import (
	"bytes"
	"crypto/sha256"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"

	"github.com/tensornotebooks/tensor-notebooks/kernel/internal/files"
)

// recordName is the file, beside the tutorials, that tells an untouched copy
// of an older tutorial from one that the user has changed.
const recordName = ".tscnb-tutorials.json"

type record struct {
	Version int               `json:"version"`
	Copied  map[string]string `json:"copied"` // checksum by file name
}

// CopyTutorials puts the notebooks of tutorials into dir, and returns the name
// of the first if it is new there. A copy that is as we left it is brought up
// to date. One that the user has changed or deleted stays so.
func CopyTutorials(tutorials fs.FS, dir string, log io.Writer) (first string, err error) {
	if err := os.MkdirAll(dir, 0o777); err != nil {
		return "", fmt.Errorf("cannot use %s for notebooks: %w", dir, err)
	}
	recordPath := filepath.Join(dir, recordName)
	rec := record{Version: 1}
	before, _ := os.ReadFile(recordPath)
	if json.Unmarshal(before, &rec) != nil || rec.Copied == nil {
		rec = record{Version: 1, Copied: map[string]string{}} // at worst, an old copy is kept
	}
	checksum := func(data []byte) string { return fmt.Sprintf("%x", sha256.Sum256(data)) }
	names, _ := fs.Glob(tutorials, "*.ipynb")
	for i, name := range names {
		shipped, err := fs.ReadFile(tutorials, name)
		if err != nil {
			return "", err
		}
		path := filepath.Join(dir, name)
		present, err := os.ReadFile(path)
		missing := errors.Is(err, fs.ErrNotExist)
		switch copied := rec.Copied[name]; {
		case copied == checksum(shipped), missing && copied != "":
			continue
		case missing, err == nil && checksum(present) == copied:
			if err := files.Write(path, shipped); err != nil {
				return "", err
			}
			if missing && i == 0 {
				first = name
			}
		case !bytes.Equal(present, shipped):
			fmt.Fprintf(log, "Kept your %s; `tscnb lab` on a new folder gives the current tutorial.\n", path)
			continue
		}
		rec.Copied[name] = checksum(shipped)
	}
	after, err := json.Marshal(rec)
	if err != nil || bytes.Equal(before, after) {
		return first, err
	}
	return first, files.Write(recordPath, after)
}
