"""Checks the exports of TestValuesComeOutOfEveryExport, in the folder that is named."""

import os
import sys

import igraph
import networkx
import pandas

os.chdir(sys.argv[1])
A = {"balance": 9999.99, "joined": "2025-01-31", "year": 2025, "code": "007", "closed": True}
PAID = [(9999.99, "2024-01-01T00:00:00+09:00"), (0.01, "2024-01-31T23:59:00+09:00"), (1234567.5, "2024-03-01T00:00:00+09:00")]


def same(got, want):
    assert got == want, f"got {got!r}, want {want!r}"


for g in networkx.read_graphml("r.graphml"), networkx.read_gexf("r.gexf"):
    same({key: (g.nodes["a"][key], type(g.nodes["a"][key])) for key in A}, {key: (value, type(value)) for key, value in A.items()})
    same((g.nodes["b"]["code"], g.nodes["b"]["joined"], type(g.nodes["b"]["confidence"])), ("12", "2025-06-01", float))
    same([(edge["weight"], edge["time"]) for edge in g["a"]["b"].values()], PAID)

g = igraph.Graph.Read_GraphML("r.graphml")
same({key: g.vs.find(name="a")[key] for key in A}, A)
same([(edge["weight"], edge["time"]) for edge in g.es.select(_source=g.vs.find(name="a").index)], PAID)

for name in "r.csv", "nodes.csv":
    nodes = pandas.read_csv(name, index_col="node", parse_dates=["joined"])
    same([nodes[key].dtype.kind for key in ("balance", "joined", "year", "closed")], ["f", "M", "i", "b"])
    same(nodes.loc["a", list(A)].tolist(), [9999.99, pandas.Timestamp("2025-01-31"), 2025, "'007", True])

edges = pandas.read_csv("edges.csv").query("Source == 'a'")
same(list(zip(edges.Weight, edges.Time)), PAID)

g = networkx.read_graphml("typed-double.graphml.graphml")
same((g.is_directed(), g.number_of_edges(), g.nodes["a"]["logFC"]), (False, 7, -1.5))
same(igraph.Graph.Read_GraphML("id-attribute.net.graphml").vs["name"], ["Ann", "Bo", "Cy"])
