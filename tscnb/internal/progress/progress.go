// Package progress carries a progress listener in a context, so that the
// engine can report without printing.
package progress

import "context"

// A Listener hears that a stage has done some of its total; a total of zero
// means that the end is unknown. It is called from many goroutines.
type Listener func(stage string, done, total float64)

type key struct{}

// With returns a context whose reports go to l.
func With(ctx context.Context, l Listener) context.Context {
	return context.WithValue(ctx, key{}, l)
}

// Report tells the context's listener, if it has one.
func Report(ctx context.Context, stage string, done, total float64) {
	if l, ok := ctx.Value(key{}).(Listener); ok && l != nil {
		l(stage, done, total)
	}
}

// Within returns a context for step index, from 0, of count named steps. Its
// reports are passed on as that share of the whole.
func Within(ctx context.Context, name string, index, count int) context.Context {
	return With(ctx, func(stage string, done, total float64) {
		if total > 0 {
			done /= total
		}
		Report(ctx, name+": "+stage, float64(index)+min(done, total, 1), float64(count))
	})
}
