#!/usr/bin/env python3
"""Succeed if this container's Jupyter answers, whatever its port and base URL."""

import json
import os
import ssl
import sys
from http.client import HTTPConnection, HTTPException, HTTPSConnection
from pathlib import Path


def answers(record: Path) -> bool:
    """Ask the server that wrote record for its version, which needs no token."""
    try:
        server = json.loads(record.read_text())
        connection = HTTPConnection("127.0.0.1", server["port"], timeout=5)
        if server["secure"]:
            context = ssl.create_default_context()
            context.check_hostname = False  # the certificate names the outside address
            context.verify_mode = ssl.CERT_NONE
            connection = HTTPSConnection("127.0.0.1", server["port"], timeout=5, context=context)
        connection.request("GET", server["base_url"] + "api")
        return connection.getresponse().status == 200
    except (OSError, ValueError, HTTPException):
        return False


if __name__ == "__main__":
    if not any(map(answers, Path(os.environ["JUPYTER_RUNTIME_DIR"]).glob("jpserver-*.json"))):
        sys.exit("Jupyter does not answer")
