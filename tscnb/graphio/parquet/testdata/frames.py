"""Write many frames into a folder, each as CSV, as Parquet and as JSON."""

import decimal
import sys

import numpy as np
import pandas as pd

rng = np.random.default_rng(1)
names = np.array("ann bob cat dan eve fay gus hal".split())
pairs = [(a, b) for a in range(8) for b in range(8) if a != b and rng.random() < 0.5]
ids = pd.DataFrame(pairs, columns=["source", "target"]).assign(weight=lambda d: rng.integers(1, 9, len(d)))
edges = ids.assign(source=names[ids.source], target=names[ids.target])
matrix = pd.crosstab(edges.source, edges.target)

frames = {
    "plain": edges,
    "ids": ids,
    "filtered": ids[ids.weight > 3],
    "sliced": edges.iloc[5::2],
    "numbered": edges.rename_axis("edge"),
    "indexed": edges.set_index("source"),
    "follows": edges.set_axis(["user", "follows", "weight"], axis=1).set_index("user")[["follows"]],
    "grouped": edges.groupby(["source", "target"]).sum(),
    "stacked": edges.set_index(["source", "target"]).rename_axis([None, None]),
    "crosstab": matrix,
    "matrix": matrix.rename_axis(index=None, columns=None),
    "headed": matrix.reindex(index=names, columns=names, fill_value=0).reset_index(drop=True),
    "array": pd.DataFrame(matrix.to_numpy()).rename(columns=str),
    "parents": pd.DataFrame({"parent": [1, 2, 0, 0, 3]}).rename_axis("child"),
    "half": edges.assign(weight=(edges.weight / 10).astype("float16")),
    "single": edges.assign(weight=(edges.weight / 10).astype("float32")),
    "decimal": edges.assign(weight=[decimal.Decimal(int(w)) / 8 for w in edges.weight]),
    "category": edges.astype({"source": "category"}),
    "gap": ids.assign(target=ids.target.where(ids.index != 4)),
}
for name, frame in frames.items():
    frame.to_csv(f"{sys.argv[1]}/{name}.csv")
    frame.to_parquet(f"{sys.argv[1]}/{name}.parquet")

edges.to_parquet(f"{sys.argv[1]}/plain.partitioned", partition_cols=["source"], index=False)
edges.to_json(f"{sys.argv[1]}/plain.jsonl", orient="records", lines=True)
for orient in ["columns", "index", "records", "split", "table", "values"]:
    edges.to_json(f"{sys.argv[1]}/plain.{orient}", orient=orient)

# Parquet holds periods and durations as integers. The CSV has their starts, and their seconds.
for unit in ["h", "D", "W", "M", "Q", "Y"]:
    periods = pd.period_range("1969-06-15", periods=len(edges), freq=unit)
    edges.assign(at=periods).to_parquet(f"{sys.argv[1]}/timed-{unit}.parquet")
    edges.assign(at=periods.start_time).to_csv(f"{sys.argv[1]}/timed-{unit}.csv")
edges.assign(at=pd.to_timedelta(edges.weight * 1500, unit="ms")).to_parquet(f"{sys.argv[1]}/timed-since.parquet")
edges.assign(at=edges.weight * 1.5).to_csv(f"{sys.argv[1]}/timed-since.csv")
