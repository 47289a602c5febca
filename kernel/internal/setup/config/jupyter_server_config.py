"""Make the defaults of File > Save and Export Notebook As give a good document, and tidy the file browser."""

import re
from contextlib import suppress
from pathlib import Path
from typing import Any
from urllib.parse import unquote

import bleach
from bleach.css_sanitizer import CSSSanitizer
from traitlets.config import get_config

TAGS = """a abbr b blockquote br caption code dd del details div dl dt em h1 h2 h3 h4 h5 h6 hr i img kbd
li ol p pre s span strong sub summary sup table tbody td tfoot th thead tr ul""".split()
ATTRIBUTES = "align alt class colspan height href id role rowspan src start style title width".split()
CODE = re.compile(r"<(script|style)\b.*?</\1\s*>", re.IGNORECASE | re.DOTALL)
PICTURE = re.compile(r"""(?:\]\(<?|src=["'])([^"'<>()\n]+?\.(?:png|jpe?g|gif|svg|webp))\b""", re.IGNORECASE)


def allowed(_tag: str, name: str, value: str) -> bool:
    """Let a picture be data, but not a link, which could then lead to a page with scripts."""
    return name in ATTRIBUTES and not (name == "href" and "data:" in "".join(value.lower().split()))


def clean_html(element: object) -> str:
    """Sanitise as nbconvert does, but keep the headings, pictures and tables that it prints as text."""
    protocols = ["data", "http", "https", "mailto"]
    text = CODE.sub("", str(element))  # bleach would print the scripts that versions before 0.3.0 saved in their HTML
    return str(bleach.clean(text, tags=TAGS, attributes=allowed, protocols=protocols, css_sanitizer=CSSSanitizer()))


def pack_pictures(notebook: Any, resources: Any) -> tuple[Any, Any]:
    """Add to the download the pictures that Markdown cells link to, if they are under the notebook's folder."""
    folder = Path(resources["metadata"].get("path") or ".").resolve()
    for link in PICTURE.findall("\n".join(cell.source for cell in notebook.cells if cell.cell_type == "markdown")):
        with suppress(OSError, ValueError):  # an address, a missing file, or one outside the folder
            path = (folder / unquote(link)).resolve()
            name = path.relative_to(folder).as_posix()
            resources["outputs"][name] = path.read_bytes()
    return notebook, resources


c = get_config()
c.ContentsManager.hide_globs.append("embed_tutorials.go")
c.HTMLExporter.filters = {"clean_html": clean_html}
c.HTMLExporter.embed_images = True
c.MarkdownExporter.preprocessors = [pack_pictures]
c.MarkdownExporter.NbConvertBase.display_data_priority = [
    "image/png", "image/jpeg", "image/svg+xml", "text/markdown", "text/html", "text/latex", "text/plain",
]
