// Package compare runs methods in turn, for the engine's Compare and for the notebook's, which adds a cache.
package compare

import (
	"context"
	"errors"

	"github.com/tensornotebooks/tensor-notebooks/tscnb/internal/progress"
)

type method interface {
	~string
	Label() string
}

type options[O any] interface{ Resolved() (O, error) }

// Run checks the options for every method before it clusters by any. own is the method that the
// user's options name, and must be empty. With an error, it returns the results finished so far.
func Run[M method, O options[O], R any](
	ctx context.Context, own M, methods []M, with func(M) O, cluster func(context.Context, O) (R, error),
) (results []R, err error) {
	if own != "" || len(methods) == 0 {
		return nil, errors.New("a comparison takes its methods after the options: list them there, and leave option Method out")
	}
	for _, m := range methods {
		if _, err := with(m).Resolved(); err != nil {
			return nil, err
		}
	}
	for k, m := range methods {
		r, err := cluster(progress.Within(ctx, m.Label(), k, len(methods)), with(m))
		if err != nil {
			return results, err
		}
		results = append(results, r)
	}
	return results, nil
}
