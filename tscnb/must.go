package tscnb

import (
	"context"
	"errors"
	"fmt"
	"os"
)

// Must returns v, or, if err is not nil, ends the cell as [Check] does.
func Must[T any](v T, err error) T {
	Check(err)
	return v
}

// Check does nothing if err is nil. Otherwise it prints the error, with no
// stack trace, and exits with status 1, which fails the cell. Deferred calls
// do not run.
func Check(err error) {
	if err == nil {
		return
	}
	message := err.Error()
	if errors.Is(err, context.Canceled) {
		message = "interrupted"
	}
	fmt.Fprintln(os.Stderr, "Error:", message)
	os.Exit(1)
}
