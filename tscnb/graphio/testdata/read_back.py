"""Print, as JSON, what networkx finds in an exported file."""

import csv
import json
import sys

import networkx as nx


def read(path: str) -> nx.DiGraph:
    if path.endswith(".graphml"):
        return nx.read_graphml(path)
    if path.endswith(".gexf"):
        return nx.read_gexf(path)
    graph = nx.DiGraph()
    with open(path, encoding="utf-8-sig", newline="") as file:
        for *ends, weight in list(csv.reader(file))[1:]:
            source, target = (end.removeprefix("'") for end in ends)
            graph.add_node(source)
            if target:
                graph.add_edge(source, target, weight=float(weight))
    return graph


def main(path: str) -> None:
    graph = read(path)
    nodes: dict[str, dict[str, object]] = {}
    for name, data in graph.nodes(data=True):
        place = data.get("viz", {}).get("position", data)
        nodes[name] = {key: data.get(key) for key in ("cluster", "note")} | {key: place.get(key) for key in "xy"}
    edges = [{"from": u, "to": v, "weight": w} for u, v, w in graph.edges(data="weight")]
    json.dump({"directed": graph.is_directed(), "nodes": nodes, "edges": edges}, sys.stdout)


if __name__ == "__main__":
    main(sys.argv[1])
