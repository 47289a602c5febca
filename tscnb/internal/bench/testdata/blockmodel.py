"""Cluster a list of directed integer edges with graph-tool's minimize_blockmodel_dl: FILE."""
import json
import sys

import graph_tool.all as graph_tool
import numpy


def main(path: str) -> None:
    graph_tool.seed_rng(1)
    numpy.random.seed(1)
    pairs = numpy.loadtxt(path, dtype=int, usecols=[0, 1])
    ids = numpy.unique(pairs)
    network = graph_tool.Graph(directed=True)
    network.add_edge_list(ids.searchsorted(pairs))
    blocks = graph_tool.minimize_blockmodel_dl(network).get_blocks().a
    json.dump({"clusters": [ids[blocks == block].astype(str).tolist() for block in numpy.unique(blocks)]}, sys.stdout)


main(*sys.argv[1:])
