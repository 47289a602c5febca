// Package origin tells how the cell in hand made the graph of an explorer. The
// kernel works that out from the cell's source, as it builds it.
package origin

import (
	"encoding/json"
	"os"
	"path/filepath"
	"runtime"
	"slices"
)

// Code makes a graph again.
type Code struct {
	Setup  string // statements, each with its line's end
	Graph  string // an expression
	Result string // a name that these do not use
}

// unknown names no variable, so that it cannot stand for another network.
var unknown = Code{Setup: "// Put this explorer's network in place of yourNetwork.\n", Graph: "yourNetwork", Result: "r"}

// OfCaller returns the code for the call of Explore that is running.
func OfCaller() Code {
	folder := os.Getenv("TSCNB_RECORD")
	if folder == "" {
		return unknown
	}
	var calls []struct {
		From, To int
		Code
	}
	data, _ := os.ReadFile(filepath.Join(folder, "origins"))
	_ = json.Unmarshal(data, &calls) // without it, the graph is unknown
	var found []Code
	line := callingLine()
	for _, call := range calls {
		if call.From <= line && line <= call.To {
			found = append(found, call.Code)
		}
	}
	if len(slices.Compact(found)) != 1 {
		return unknown
	}
	return found[0]
}

// callingLine returns the line of the cell's program that called us, or 0.
func callingLine() int {
	for skip := 0; ; skip++ {
		_, file, line, ok := runtime.Caller(skip)
		if !ok || file == filepath.Join(os.Getenv("GONB_TMP_DIR"), "main.go") {
			return line
		}
	}
}
