package tscnb_test

import (
	"fmt"

	"github.com/tensornotebooks/tensor-notebooks/tscnb"
	"github.com/tensornotebooks/tensor-notebooks/tscnb/motif"
	"github.com/tensornotebooks/tensor-notebooks/tscnb/tsc"
)

func ExampleCluster() {
	r := tscnb.Must(tscnb.Cluster(tscnb.LayeredFlow(), tscnb.Options{K: 3}))
	fmt.Println(r.Clusters)
	fmt.Printf("the second split has conductance %.3f\n", r.Splits[1].Conductance)
	// Output:
	// [[0 1 2 3] [4 5 6 7] [8 9 10 11]]
	// the second split has conductance 0.222
}

func ExampleResult_Cluster() {
	r := tscnb.Must(tscnb.Cluster(tscnb.LayeredFlow(), tscnb.Options{K: 3}))
	fmt.Println(tscnb.Must(r.Cluster(1)), tscnb.Must(r.Members(1)).Title)
	_, err := r.Cluster(0)
	fmt.Println(err)
	// Output:
	// [0 1 2 3] Cluster 1: 4 nodes, most central first
	// no cluster 0: clusters are counted from 1, as tables show them, and the result has 3
}

func ExampleCluster_around() {
	r := tscnb.Must(tscnb.Cluster(tscnb.LayeredFlow(), tscnb.Options{Around: []string{"9"}}))
	fmt.Println(r.Clusters[0])
	// Output: [8 9 10 11]
}

func ExampleCompare() {
	c := tscnb.Must(tscnb.Compare(tscnb.Figure1(), tscnb.Options{WholeGraph: true}, tsc.TSC, tsc.DL))
	for _, r := range c.Results {
		fmt.Printf("%s: eigenvalue %.4f\n", r.Options.Method.Label(), *r.Splits[0].Sweep.Eigenvalue)
	}
	// Output:
	// TSC: eigenvalue 0.3333
	// DL: eigenvalue 0.5774
}

func ExampleClusterTensor() {
	t := tscnb.Must(motif.FromHyperedges(nil, []motif.Hyperedge{
		{Nodes: []string{"flour", "egg", "milk"}, Weight: 5},
		{Nodes: []string{"rice", "bean", "chilli"}, Weight: 4},
		{Nodes: []string{"egg", "rice"}, Weight: 1},
	}))
	fmt.Println(tscnb.Must(tscnb.ClusterTensor(t, tscnb.Options{})).Clusters)
	// Output: [[flour egg milk] [rice bean chilli]]
}

func ExampleCensus() {
	first := tscnb.Must(tscnb.Census(tscnb.PlantedCycles()))[0]
	fmt.Println(first.Motif, first.Instances)
	// Output: M1 22
}
