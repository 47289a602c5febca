package figure_test

import (
	"bytes"
	"context"
	"fmt"
	"image/png"
	"log"

	"github.com/tensornotebooks/tensor-notebooks/tscnb/dataset"
	"github.com/tensornotebooks/tensor-notebooks/tscnb/figure"
	"github.com/tensornotebooks/tensor-notebooks/tscnb/tsc"
)

// This makes a figure of two lettered panels for a journal's column of 85 mm.
func Example() {
	ctx := context.Background()
	r, err := tsc.Cluster(ctx, dataset.LayeredFlow(), tsc.Options{K: 3, Motif: "d3c-recip"})
	if err != nil {
		log.Fatal(err)
	}
	f := figure.Panels(figure.Clusters(r), figure.Sweep(r)).Bare().WithWidth(85)

	var file bytes.Buffer // f.Save("figure.pdf") writes a file instead
	if err := f.Write(ctx, &file, "png"); err != nil {
		log.Fatal(err)
	}
	size, err := png.DecodeConfig(&file)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Printf("%.0f mm at 600 dots an inch\n", float64(size.Width)/600*25.4)
	// Output: 85 mm at 600 dots an inch
}
