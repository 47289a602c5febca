package input

import (
	"bytes"
	"context"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"

	"github.com/tensornotebooks/tensor-notebooks/tscnb/graphio/internal/scan"
)

// openFolder joins the parts of one table. Texts read as one, since a repeated
// header is skipped. The Parquet reader takes the parts one by one instead.
func openFolder(ctx context.Context, folder string) (*File, error) {
	parts, err := partsOf(folder)
	if err != nil {
		return nil, err
	}
	return &File{ctx: ctx, r: &joined{rest: parts.Paths}, Name: folder, Base: filepath.Base(folder), Close: func() {}, parts: parts}, nil
}

// IsPart reports whether a file's name is one that Spark or Dask gives a part of a table.
var IsPart = regexp.MustCompile(`^part[-._]\d|^\d+\.part$`).MatchString

// partsOf lists a folder's files, but for those that Spark hides, such as _SUCCESS.
func partsOf(folder string) (scan.Parts, error) {
	parts := scan.Parts{Folder: folder}
	err := filepath.WalkDir(folder+string(filepath.Separator), func(path string, entry fs.DirEntry, err error) error {
		switch {
		case err != nil || filepath.Clean(path) == filepath.Clean(folder):
			return err
		case entry.Name() == "_delta_log":
			return fmt.Errorf("%s is a Delta table, whose folder also holds deleted rows: save it as plain Parquet", folder)
		case strings.ContainsAny(entry.Name()[:1], "_.") && entry.IsDir():
			return filepath.SkipDir
		case strings.ContainsAny(entry.Name()[:1], "_."), entry.IsDir() && strings.Contains(entry.Name(), "="):
			return nil
		case entry.IsDir() || !IsPart(entry.Name()) && filepath.Ext(path) != ".parquet" && filepath.Ext(path) != ".pq":
			return fmt.Errorf("%s is a folder, and %s is no part of a table: leave only parts such as part-0.csv in it, "+
				"or name the file that holds the whole network", folder, entry.Name())
		}
		parts.Paths = append(parts.Paths, path)
		return nil
	})
	if err == nil && parts.Paths == nil {
		err = fmt.Errorf("%s is a folder with no table in it: name a file", folder)
	}
	return parts, err
}

// joined reads files end to end.
type joined struct {
	rest []string
	bytes.Reader
}

func (j *joined) Read(p []byte) (int, error) {
	for j.Len() == 0 && len(j.rest) > 0 {
		data, err := os.ReadFile(j.rest[0])
		if err != nil {
			return 0, err
		}
		if slices.Contains([]string{"", ".part", ".csv", ".tsv", ".txt", ".json", ".jsonl"}, filepath.Ext(j.rest[0])) && len(data) > 0 {
			data = append(data, '\n') // in case its last line has none
		}
		j.Reset(data)
		j.rest = j.rest[1:]
	}
	return j.Reader.Read(p)
}
