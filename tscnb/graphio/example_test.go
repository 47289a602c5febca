package graphio_test

import (
	"context"
	"fmt"
	"os"
	"strings"

	"github.com/tensornotebooks/tensor-notebooks/tscnb/graph"
	"github.com/tensornotebooks/tensor-notebooks/tscnb/graphio"
)

func ExampleRead() {
	const export = `Payments in March
Date;Payer;Payee;Amount
2024-03-01;007;Roth, A.;1.250,50
2024-03-02;Roth, A.;12;80
2024-03-04;12;007;-12
`
	g, report, err := graphio.Read(context.Background(), strings.NewReader(export), graphio.Options{Where: "amount > 0"})
	if err != nil {
		fmt.Println(err)
		return
	}
	fmt.Println(g)
	fmt.Println(report)
	// Output:
	// 3 nodes, 2 edges
	// Read as an edge list, UTF-8, separated by semicolons, with a header.
	// Skipped line 1: "Payments in March".
	// Numbers in "Amount" have a decimal comma.
	// Edges run from "Payer" to "Payee", with weights in "Amount".
	// Kept only as evidence for anomalies: "Date".
	// Edges left out by Where (amount > 0): 1.
	// Edges listed: 3. Self loops dropped: 0. Repeated edges merged: 0. Lines skipped: 1.
}

func ExampleParseError() {
	_, _, err := graphio.Read(context.Background(), strings.NewReader("1 2\n2 3\n3 1\n4"), graphio.Options{})
	fmt.Println(err)
	// Output: line 4: "4" is not an edge, which needs a source and a target: mend the line, or start it with #
}

func ExampleWrite() {
	g, _ := graph.FromEdges([]graph.Edge{{From: "007", To: "7"}, {From: "7", To: "=A1"}})
	if err := graphio.Write(os.Stdout, g, graphio.EdgeList); err != nil {
		fmt.Println(err)
	}
	// Output:
	// Source,Target
	// '007,7
	// 7,'=A1
}
