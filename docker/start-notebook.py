#!/usr/bin/env python3
"""Put the tutorials in ~/work, then start JupyterLab, or JupyterHub's server for one user."""

import os
import shlex
import subprocess
import sys
from pathlib import Path


def main(args: list[str]) -> None:
    if umask := os.environ.get("NB_UMASK"):
        os.umask(int(umask, 8))
    work = Path.home() / "work"
    # Jupyter is still of use on a volume that cannot be written to.
    if subprocess.run(["tscnb", "lab", "--no-start", str(work)], check=False).returncode != 0:
        print(f"Starting all the same. User {os.getuid()} should be able to write to {work} and /opt/tscnb.", flush=True)

    if "JUPYTERHUB_API_TOKEN" in os.environ:
        command = ["jupyterhub-singleuser"]
    else:
        command = ["jupyter-lab"]
        # Only ~/work is kept, so nothing should be saved beside it.
        if work.is_dir():
            os.chdir(work)
    os.execvp(command[0], command + shlex.split(os.environ.get("NOTEBOOK_ARGS", "")) + args)


if __name__ == "__main__":
    main(sys.argv[1:])
