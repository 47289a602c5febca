"""Cluster a list of directed integer edges with graph-tool's minimize_blockmodel_dl: FILE."""
import json
import sys

import graph_tool
import numpy
from graph_tool.inference import minimize_blockmodel_dl


def main(path: str) -> None:
    graph_tool.seed_rng(1)
    numpy.random.seed(1)
    pairs = numpy.loadtxt(path, dtype=int, usecols=[0, 1])
    ids = numpy.unique(pairs)
    network = graph_tool.Graph(directed=True)
    network.add_edge_list(ids.searchsorted(pairs))
    blocks = minimize_blockmodel_dl(network).get_blocks().a
    json.dump({"clusters": [ids[blocks == block].astype(str).tolist() for block in numpy.unique(blocks)]}, sys.stdout)


main(*sys.argv[1:])
