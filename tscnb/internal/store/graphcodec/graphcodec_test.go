package graphcodec

import (
	"bytes"
	"encoding/json"
	"reflect"
	"testing"

	"github.com/tensornotebooks/tensor-notebooks/tscnb/graph"
	"github.com/tensornotebooks/tensor-notebooks/tscnb/internal/events"
	"github.com/tensornotebooks/tensor-notebooks/tscnb/internal/testkit"
)

func TestBothFormsKeepTimes(t *testing.T) {
	rng := testkit.Rng(1)
	plain := testkit.Random(t, rng, 20, 0.2)
	for _, g := range []*graph.Graph{plain, testkit.Timed(t, rng, plain, 2e9)} {
		var binary bytes.Buffer
		testkit.Check(t, Write(&binary, g))
		cached, rest, err := Read(binary.Bytes())
		testkit.Check(t, err)
		d, err := NewDocument(cached)
		testkit.Check(t, err)
		text, err := json.Marshal(d)
		testkit.Check(t, err)
		var saved Document
		testkit.Check(t, json.Unmarshal(text, &saved))
		back, err := saved.Graph()
		testkit.Check(t, err)
		if len(rest) > 0 || back.Timed() != g.Timed() || !reflect.DeepEqual(events.Of(back), events.Of(g)) {
			t.Errorf("the events of %v changed", g)
		}
	}
}
