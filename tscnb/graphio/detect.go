package graphio

import (
	"errors"
	"path/filepath"
	"slices"
	"strings"

	"github.com/tensornotebooks/tensor-notebooks/tscnb/graphio/internal/codec"
	"github.com/tensornotebooks/tensor-notebooks/tscnb/graphio/internal/nodelink"
	"github.com/tensornotebooks/tensor-notebooks/tscnb/graphio/internal/scan"
	"github.com/tensornotebooks/tensor-notebooks/tscnb/graphio/internal/table"
	"github.com/tensornotebooks/tensor-notebooks/tscnb/graphio/internal/xlsx"
)

// detect tells an unpacked file's format, and returns what its decoder takes:
// the bytes themselves, or their text.
func detect(raw *scan.Stream, opt codec.Options) (codec.Format, *scan.Stream, error) {
	f, isBinary := sniffBinary(raw)
	wantsWorkbook := opt.Format == xlsx.Format.Name || opt.Sheet != "" || (opt.NodeSheet != "" && opt.Nodes == "")
	switch {
	case wantsWorkbook && f.Name != xlsx.Format.Name:
		return codec.Format{}, nil, errors.New("this is not an xlsx workbook: leave Format, Sheet and NodeSheet empty")
	case isBinary:
		return f, raw, nil
	case Format(opt.Format) == Parquet:
		return codec.Format{}, nil, errors.New("this is not a Parquet file: leave Format empty")
	}
	if slices.ContainsFunc(raw.Parts.Paths, func(path string) bool { return filepath.Dir(path) != filepath.Clean(raw.Parts.Folder) }) {
		return codec.Format{}, nil, errors.New("the names of its folders hold a column, which is read only with Parquet: save the table as that, or without partitions")
	}
	text, err := scan.DecodeText(raw, opt.Encoding)
	if err != nil {
		return codec.Format{}, nil, err
	}
	text.BoundLines(opt.Limits)
	f, err = detectText(scan.NewHead(text), Format(opt.Format))
	return f, text, err
}

func sniffBinary(raw *scan.Stream) (codec.Format, bool) {
	head := scan.Head{Text: string(raw.Head[:min(len(raw.Head), 512)])}
	return findFormat(func(f codec.Format) bool { return f.Binary && f.Sniff(head) })
}

// detectText asks each format in turn. A table is whatever is left.
func detectText(h scan.Head, asked Format) (codec.Format, error) {
	switch {
	case h.Text == "":
		return codec.Format{}, errors.New("there is nothing in it: check that it was saved or downloaded whole")
	case slices.Contains([]string{"html", "head", "body", "title", "script", "meta", "h1"}, h.Root):
		return codec.Format{}, errors.New("this is a web page, not a network: the address may be wrong or need a login; download the raw file")
	}
	if f, found := asked.lookup(); found && (f.Sniff != nil || !nodelink.Format.Sniff(h)) { // JSON may hold any kind of table
		return f, nil
	}
	if f, found := findFormat(func(f codec.Format) bool { return !f.Binary && f.Sniff != nil && f.Sniff(h) }); found {
		return f, nil
	}
	return table.EdgeList, notATable(h)
}

// notATable names the texts that would be misread as a table.
func notATable(h scan.Head) error {
	switch {
	case h.Root != "" && (strings.HasPrefix(h.Text, "<?") || strings.Contains(h.Text, "</")):
		return errors.New("this is XML, but not GraphML, GEXF or XGMML: export the network as one of those")
	case h.Matches(`\[?\s*\{\s*('[^']*'|\w+)\s*:`):
		return errors.New("this is a printed dictionary, which is neither a table nor JSON: save it with json.dump")
	case h.Matches(`\[\s*[(\[][^\n]*$`), h.Matches(`\w+\([\[{<][^\n]*[\]}]\)$`):
		return errors.New("this is a printed list, which is neither a table nor JSON: write one edge on each line, or save it with json.dump")
	case h.Matches(`([^\n]*\n){0,3}([\w.-]+ = [^\n]*(\n|$)){2}`):
		return errors.New("this is a script or a file of settings, not a network: check that it is the right file")
	case h.Matches("```[a-z]*\\s+(" + nodelink.Opening + ")"), h.Matches(`(var|let|const)\s+\w+\s*=\s*[\[{]`):
		return errors.New("this is JSON inside a script or a code fence: remove what stands around it")
	case h.Matches(`nodedef>|\(tlp\s|LEDA\.GRAPH\s`):
		return errors.New("this is a GDF, Tulip or LEDA file, which is not read: export it as GraphML or GEXF")
	case len(h.Text) <= 200 && h.Matches(`[^\n]*\b(not found|forbidden|access denied|unauthorized|server error|bad gateway|too many requests|service unavailable)\b[^\n]*$`):
		return errors.New("this is a server's error message, not a network: download the file again")
	}
	return nil
}
