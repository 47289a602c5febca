"""Execute the notebook on standard input; see execute.go for the arguments."""

import hashlib
import json
import math
import os
import re
import sys
from pathlib import Path
from typing import Any, NoReturn

import nbformat
from jupyter_client.kernelspec import NoSuchKernel
from nbclient.exceptions import CellExecutionError, CellTimeoutError, DeadKernelError
from nbconvert.preprocessors import ExecutePreprocessor
from nbformat import NotebookNode
from nbformat.sign import NotebookNotary

COLOURS = re.compile(r"\x1b\[[0-9;]*m")
KERNEL_FOLDER = re.compile(r"/[^\s\"'<>]*/gonb_[0-9a-f]{8}/")


def load(text: str) -> NotebookNode:
    """Parse a notebook and clear its outputs. nbformat would draw missing ids at random."""
    raw = json.loads(text)
    raw["nbformat_minor"] = max(raw.get("nbformat_minor", 0), 5)
    seen: set[str] = set()
    for cell in raw.get("cells", []):
        while not cell.get("id") or cell["id"] in seen:
            seed = str(cell.get("id")) + "".join(cell.get("source", ""))
            cell["id"] = hashlib.sha256(seed.encode()).hexdigest()[:8]
        seen.add(cell["id"])
        for key in ("execution", "ExecuteTime", "trusted"):
            cell.setdefault("metadata", {}).pop(key, None)
        if cell.get("cell_type") == "code":
            cell.update(outputs=[], execution_count=None)
    nbformat.validate(raw)
    notebook: NotebookNode = nbformat.reads(json.dumps(raw), as_version=4)
    return notebook


def hide_paths(text: str, folder: str) -> str:
    """Replace this machine's folders by names that hold anywhere."""
    text = KERNEL_FOLDER.sub("", text)
    names = {os.environ.get(key, ""): "$" + key for key in ("TSCNB_HOME", "TSCNB_DATA")}
    names[folder] = names[os.path.realpath(folder)] = "."
    for path in sorted(names, key=len, reverse=True):
        whole = path.rstrip("/")
        if os.path.isabs(whole):
            text = re.sub(rf"(?<![\w/+.<-]){re.escape(whole)}(?![\w+-]|\.\w)", names[path], text)
    return text


def tidy(outputs: list[NotebookNode], folder: str) -> list[NotebookNode]:
    """Drop emptied progress displays, and undo the chance cuts in the streams."""
    kept: list[NotebookNode] = []
    pending = {"stdout": "", "stderr": ""}

    def flush() -> None:
        for name, text in pending.items():
            if text:
                text = re.sub(r"(?m)^.*\r(?=[^\n])", "", text)  # overwritten lines
                kept.append(nbformat.v4.new_output("stream", name=name, text=hide_paths(text, folder)))
            pending[name] = ""

    for output in outputs:
        if output.output_type == "stream":
            pending[output.name] += output.text
            continue
        data = output.get("data", {})
        if "data" in output and all(isinstance(v, str) and not v.strip() for v in data.values()):
            continue
        for mime in data:
            if mime.startswith("text/") or mime == "application/javascript":
                data[mime] = hide_paths(data[mime], folder)
        flush()
        kept.append(output)
    flush()
    return kept


def complaint(cell: NotebookNode, folder: str) -> str:
    """Return what a failed cell said about its failure."""
    lines: list[str] = []
    for output in tidy(cell.outputs, folder):
        if output.get("name") == "stderr":
            lines += output.text.splitlines()
        elif output.output_type == "error":
            lines += (output.traceback or [output.evalue])
    text = hide_paths(COLOURS.sub("", "\n".join(lines)), folder)
    lines = [line for line in text.splitlines() if line.strip()]
    return "\n".join(lines if len(lines) <= 60 else [*lines[:20], "…", *lines[-40:]])


def main(folder: str, timeout: str, kernel: str, title: str, result: str, failure: str) -> None:
    current = -1

    def fail(message: str) -> NoReturn:
        source = notebook.cells[current].source if current >= 0 else ""
        Path(failure).write_text(json.dumps({"cell": current + 1, "source": source, "message": message}))
        sys.exit(1)

    def started(cell_index: int, **_: Any) -> None:
        nonlocal current
        current = cell_index

    try:
        notebook = load(sys.stdin.read())
    except nbformat.ValidationError as error:
        fail(f"not a valid notebook: {error.message}")
    spec = notebook.metadata.get("kernelspec", {})
    if spec.get("language", "go").lower() == "go":
        spec = notebook.metadata["kernelspec"] = {"name": kernel, "display_name": title, "language": "go"}
    seconds = math.ceil(float(timeout))
    executor = ExecutePreprocessor(
        kernel_name=spec["name"],
        timeout=seconds,
        startup_timeout=180,
        record_timing=False,
        raise_on_iopub_timeout=True,
        iopub_timeout=60,
        on_cell_start=started,
    )
    try:
        executor.preprocess(notebook, {"metadata": {"path": folder}})
    except CellExecutionError:
        fail(complaint(notebook.cells[current], folder))
    except CellTimeoutError:
        fail(f"still running after {seconds} s; allow more with --timeout")
    except DeadKernelError:
        fail("the kernel died, perhaps for want of memory")
    except NoSuchKernel:
        fail(f"it needs the kernel {spec['name']!r}, which is not installed here")

    for cell in notebook.cells:
        if cell.cell_type == "code":
            cell.outputs = tidy(cell.outputs, folder)
    notebook.metadata.get("language_info", {}).pop("version", None)
    text = nbformat.writes(notebook) + "\n"
    # Every output was made here just now, so its scripts may run when it is opened.
    NotebookNotary().sign(nbformat.reads(text, as_version=4))
    Path(result).write_text(text)


if __name__ == "__main__":
    main(*sys.argv[1:])
