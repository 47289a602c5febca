package compose

import (
	"os"
	"testing"
)

// TestMain turns the cache off, so that each layout is computed and the user's home is left alone.
func TestMain(m *testing.M) {
	_ = os.Setenv("TSCNB_CACHE_MB", "0")
	m.Run()
}
