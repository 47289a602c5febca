package tsc_test

import (
	"context"
	"fmt"
	"log"

	"github.com/tensornotebooks/tensor-notebooks/tscnb/dataset"
	"github.com/tensornotebooks/tensor-notebooks/tscnb/tsc"
)

// A model finds the instances once, for any number of settings.
func ExamplePrepare() {
	ctx := context.Background()
	model, err := tsc.Prepare(ctx, dataset.Anomaly(), tsc.Options{Motif: "M1"})
	if err != nil {
		log.Fatal(err)
	}
	for _, method := range []tsc.Method{tsc.TSC, tsc.Best} {
		r, err := model.Cluster(ctx, tsc.Options{Method: method})
		if err != nil {
			log.Fatal(err)
		}
		fmt.Printf("%s %.3f\n", method, r.Splits[0].Conductance)
	}
	// Output:
	// tsc 0.217
	// best 0.217
}
