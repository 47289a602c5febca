package graphio

import (
	"errors"
	"io"
	"regexp"
	"slices"
	"strings"
)

// readEdges unpacks and decodes the input, and hands it to its format's reader.
func (b *builder) readEdges(in *input) error {
	c, err := unpack(in, b.opt.Limits)
	if err != nil {
		return err
	}
	b.report.Compression = c.compression
	switch {
	case c.workbook != nil:
		b.report.Format = XLSX
		return b.readWorkbook(c.workbook)
	case b.opt.Format == XLSX || b.opt.Sheet != "" || (b.opt.NodeSheet != "" && b.opt.Nodes == ""):
		return errors.New("this is not an xlsx workbook: leave Format, Sheet and NodeSheet empty")
	}
	t, err := decode(c.stream, b.opt.Encoding)
	if err != nil {
		return err
	}
	if b.report.Format, err = detect(string(t.head), b.opt.Format); err != nil {
		return err
	}
	switch b.report.Format {
	case MatrixMarket:
		err = b.readMatrixMarket(t)
	case GraphML:
		err = b.readGraphML(t)
	case GEXF:
		err = b.readGEXF(t)
	case GML:
		err = b.readGML(t)
	case Pajek:
		err = b.readPajek(t)
	case DOT:
		err = b.readDOT(t)
	default:
		err = b.readDelimited(t)
	}
	if err == nil {
		_, err = io.Copy(io.Discard, t) // an archive's checksum comes last
	}
	b.report.Encoding = t.encoding
	return err
}

// detect tells the format from the start of the text. A table is whatever is left.
func detect(head string, asked Format) (Format, error) {
	head = strings.TrimSpace(head)
	root := rootElement(head)
	switch {
	case head == "":
		return "", errors.New("there is nothing in it: check that it was saved or downloaded whole")
	case slices.Contains([]string{"html", "head", "body", "title", "script", "meta", "h1"}, root):
		return "", errors.New("this is a web page, not a network: the address may be wrong or need a login; download the raw file")
	case asked != "":
		return asked, nil
	case root == "graphml" || root == "gexf":
		return Format(root), nil
	case root != "" && (strings.HasPrefix(head, "<?") || strings.Contains(head, "</")):
		return "", errors.New("this is XML, but neither GraphML nor GEXF: export the network as one of those")
	case head[0] == '%' && hasPrefixFold(strings.TrimLeft(head, "% "), "MatrixMarket"):
		return MatrixMarket, nil
	}
	code := skipComments(head)
	code = code[:min(len(code), 4096)]
	if code == "" || code[0]-'0' <= 9 && len(head) > 200 {
		return EdgeList, nil
	}
	const id = `(?:"(?:[^"\\]|\\.)*"|[^\s"\[\]{},;]+)`
	matches := func(pattern string) bool { return regexp.MustCompile(`^(?is:` + pattern + `)`).MatchString(code) }
	switch {
	case hasPrefixFold(code, "*vertices") || hasPrefixFold(code, "*network"):
		return Pajek, nil
	case matches(`(strict\s+)?(di)?graph\b\s*` + id + `?\s*(//[^\n]*\s*|/\*.*?\*/\s*)*\{\s*[^'\s]`):
		return DOT, nil
	case matches(`(\w+\s+` + id + `\s+)*graph\s*\[`):
		return GML, nil
	case matches(`\{\s*["}]|\[\s*[\[{"\]]`):
		return "", errors.New("this is JSON, which is not read as a network: save the edges as CSV or GraphML, or open a saved result with LoadResult")
	case matches(`dl[\s,]+n\s*=|nodedef>|\(tlp\s`):
		return "", errors.New("this is a UCINET, GDF or Tulip file, which is not read: export it as GraphML or GEXF")
	case len(head) <= 200 && matches(`[^\n]*\b(not found|forbidden|access denied|unauthorized|server error|bad gateway|too many requests|service unavailable)\b[^\n]*$`):
		return "", errors.New("this is a server's error message, not a network: download the file again")
	}
	return EdgeList, nil
}

func hasPrefixFold(s, prefix string) bool {
	return len(s) >= len(prefix) && strings.EqualFold(s[:len(prefix)], prefix)
}

// rootElement returns the lower-case name of markup's first element, or "".
func rootElement(s string) string {
	for strings.HasPrefix(s, "<") {
		end := ">"
		switch {
		case hasPrefixFold(s, "<!doctype html"):
			return "html"
		case strings.HasPrefix(s, "<!--"):
			end = "-->"
		case !strings.HasPrefix(s, "<?") && !strings.HasPrefix(s, "<!"):
			name := s[1:]
			if i := strings.IndexAny(name, " \t\r\n/>"); i >= 0 {
				name = name[:i]
			}
			return strings.ToLower(name[strings.IndexByte(name, ':')+1:])
		}
		doctype := hasPrefixFold(s, "<!doctype")
		if _, s, _ = strings.Cut(s, end); doctype {
			if _, after, found := strings.Cut(s, "]>"); found && !strings.Contains(s[:len(s)-len(after)], "CDATA[") {
				s = after
			}
		}
		s = strings.TrimSpace(s)
	}
	return ""
}

// skipComments passes over the comments of every text format.
func skipComments(s string) string {
	for {
		switch s = strings.TrimSpace(s); {
		case strings.HasPrefix(s, "/*"):
			_, s, _ = strings.Cut(s, "*/")
		case strings.HasPrefix(s, "#"), strings.HasPrefix(s, "%"), strings.HasPrefix(s, "//"):
			_, s = cutLine(s)
		default:
			return s
		}
	}
}
