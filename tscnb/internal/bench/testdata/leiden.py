"""Cluster a list of integer edges by the Leiden method: FILE [SEED | networkit].

By default it is igraph's, run until it is stable, and a third column holds whole weights.
NetworKit's needs a file that is not compressed, with one blank between the ends.
"""
import json
import random
import sys


def by_igraph(path: str, seed: int) -> list[list[str]]:
    import igraph
    import numpy

    random.seed(seed)
    rows = numpy.loadtxt(path, dtype=int)
    ids = numpy.unique(rows[:, :2])
    network = igraph.Graph(n=ids.size, edges=ids.searchsorted(rows[:, :2]))
    weights = "weight" if rows.shape[1] > 2 else None
    if weights:
        network.es[weights] = rows[:, 2]
    network.simplify(combine_edges="max")
    groups = network.community_leiden(objective_function="modularity", weights=weights, n_iterations=-1)
    return [ids[group].astype(str).tolist() for group in groups]


def by_networkit(path: str) -> list[list[str]]:
    from networkit import community, graphio

    source = graphio.EdgeListReader(" ", 0, continuous=False)
    network = source.read(path)
    network.removeSelfLoops()
    labels = community.ParallelLeiden(network).run().getPartition().getVector()
    names: dict[int, list[str]] = {label: [] for label in labels}
    for name, number in source.getNodeMap().items():
        names[labels[number]].append(name)
    return list(names.values())


def main(path: str, choice: str = "0") -> None:
    json.dump({"clusters": by_networkit(path) if choice == "networkit" else by_igraph(path, int(choice))}, sys.stdout)


main(*sys.argv[1:])
