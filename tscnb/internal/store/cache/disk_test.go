package cache

import (
	"runtime/debug"
	"testing"
)

func TestCacheKeyFollowsEveryDependency(t *testing.T) {
	text := func(version string, replace *debug.Module) string {
		return moduleVersions([]*debug.Module{{Path: "a.org/b", Version: "v1.0.0"}, {Path: "golang.org/x/text", Version: version, Replace: replace}})
	}
	if old := text("v0.44.0", nil); old == text("v0.45.0", nil) || old == text("v0.44.0", &debug.Module{Path: "a.org/fork", Version: "v0.44.0"}) {
		t.Errorf("another x/text leaves the key at %q", old)
	}
}
