package typed

// A Holder lets a graph carry typed attributes that only this module can set.
type Holder struct{ columns map[string]Column }

func (h *Holder) heldColumns() *map[string]Column { return &h.columns }

type holder interface{ heldColumns() *map[string]Column }

// Of returns the attributes of a value that embeds a Holder. They must not be changed.
func Of(h holder) map[string]Column { return *h.heldColumns() }

// With returns a copy of a graph with other attributes.
func With[T any, G interface {
	*T
	holder
}](g G, columns map[string]Column) G {
	changed := G(new(*g))
	*changed.heldColumns() = columns
	return changed
}

// The attributes that a network of two modes is loaded with.
const (
	Side    = "side"     // "source" or "target"
	OwnName = "own name" // the name in the file, where the sides had to be told apart
)
