package tsc

import "context"

func (m *Model) memory(ctx context.Context) func(Options, func() (*Result, error)) (*Result, error) {
	return func(_ Options, compute func() (*Result, error)) (*Result, error) { return compute() }
}
