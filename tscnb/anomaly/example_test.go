package anomaly_test

import (
	"context"
	"fmt"
	"log"
	"slices"

	"github.com/tensornotebooks/tensor-notebooks/tscnb/anomaly"
	"github.com/tensornotebooks/tensor-notebooks/tscnb/dataset"
)

// In the paper's example, the nodes 0 to 5 were planted in many one-way 3-cycles.
func ExampleFind() {
	r, err := anomaly.Find(context.Background(), dataset.Anomaly(), anomaly.Options{Top: 1})
	if err != nil {
		log.Fatal(err)
	}
	best := r.Groups[0]
	fmt.Println(slices.Sorted(slices.Values(best.Nodes)), "hold", best.Observed, "of the", r.Instances, "cycles")
	// Output: [0 1 16 2 3 4 5] hold 10 of the 22 cycles
}
