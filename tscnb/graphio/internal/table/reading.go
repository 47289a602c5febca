package table

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/tensornotebooks/tensor-notebooks/tscnb/graphio/internal/codec"
)

// A claim is one way to understand a table, with the weight of its evidence.
type claim struct {
	points float64
	what   string // completes "it may be …"
	why    string // completes "…, as …"
}

// The points of a reading. An edge list whose rows all fit is the usual thing,
// and claims less than one point apart are a close call.
const (
	possible = 1.5
	usual    = 2
	likely   = 2.5
	certain  = 4
	declared = 8  // by a header that names the ends
	proven   = 12 // as a matrix of words may have "from" and "to" among its labels
)

func (c claim) near(other claim) bool { return other.points > 0 && c.points-other.points < 1 }

// sign gives points if a sign is there.
func sign(there bool, points float64) float64 {
	if there {
		return points
	}
	return 0
}

// setting words some options, given as names and values, for a cell and for the command.
func setting(namesAndValues ...string) string {
	var fields, flags []string
	for pair := range slices.Chunk(namesAndValues, 2) {
		name, value := pair[0], pair[1]
		flag, written := strings.Join(words(name), "-"), strconv.Quote(value)
		switch name {
		case "Weight":
			flag += "-column"
		case "SkipLines":
			written = value
		}
		fields, flags = append(fields, name+" to "+written), append(flags, "--"+flag+" "+value)
	}
	return fmt.Sprintf("set %s (%s)", strings.Join(fields, " and "), strings.Join(flags, " "))
}

// A reading is a claim about what kind of table this is.
type reading struct {
	claim
	format string
	// open returns the reader, and the first row that is left for it to take.
	open func(*codec.Builder) (rowReader, Row, error)
}

func newReading(format string, points float64, why string, open func(*codec.Builder) (rowReader, Row, error)) reading {
	return reading{claim{points, titles[format], why}, format, open}
}

// newRowReader returns the reader that suits a table, and its first row.
func newRowReader(b *codec.Builder, s Sample) (rowReader, Row, error) {
	b.Typed = true
	p, err := newProfile(s, &b.Opt)
	if err != nil {
		return nil, Row{}, err
	}
	readings := p.readings()
	best := readings[0]
	if best.why != "" && b.Opt.Format != best.format {
		b.Report.Notef("It is %s, as %s.", best.what, best.why)
	}
	if len(readings) > 1 && best.near(readings[1].claim) {
		rival := readings[1]
		b.Report.Notef("Warning: the table was read as %s, but it may be %s. If so, %s.", best.what, rival.what, setting("Format", rival.format))
	}
	if b.Report.Format == edgeListName { // a workbook keeps its own name
		b.Report.Format = best.format
	}
	b.Report.SkippedLines += b.Opt.SkipLines
	b.Heed("Comment", "SkipLines", "Header")
	b.Heed(map[string][]string{edgeListName: {"Columns", "Source", "Target"}, matrixName: {"Source"}}[best.format]...)
	return best.open(b)
}

// readings returns the readings that the options allow, the best first.
func (p *profile) readings() []reading {
	opt, edges := p.opt, p.asEdgeList()
	if opt.Format == edgeListName {
		return []reading{edges}
	}
	lists := newListProfile(p)
	all := []reading{edges, p.asMatrix(), p.asEdgeIndex(), lists.asSIF(), lists.asAdjacencyList(), lists.asHyperedges()}
	if k := slices.IndexFunc(all, func(r reading) bool { return r.format == opt.Format }); k >= 0 {
		return all[k : k+1]
	}
	if opt.Source != "" || opt.Target != "" || opt.Time != "" {
		return []reading{edges}
	}
	slices.SortStableFunc(all, func(a, b reading) int { return cmp.Compare(b.points, a.points) })
	return all
}

// skipRows reports rows that stand above a table.
func skipRows(b *codec.Builder, rows []Row) {
	for _, r := range rows {
		b.Report.Skip(r.Line, r.Text)
	}
}
