"""Make the defaults of File > Save and Export Notebook As give a good document, and tidy the file browser."""

import bleach
from bleach.css_sanitizer import CSSSanitizer
from traitlets.config import get_config

TAGS = """a abbr b blockquote br caption code dd del details div dl dt em h1 h2 h3 h4 h5 h6 hr i img kbd
li ol p pre s span strong sub summary sup table tbody td tfoot th thead tr ul""".split()
ATTRIBUTES = "align alt class colspan height href id role rowspan src start style title width".split()


def allowed(_tag: str, name: str, value: str) -> bool:
    """Let a picture be data, but not a link, which could then lead to a page with scripts."""
    return name in ATTRIBUTES and not (name == "href" and "data:" in "".join(value.lower().split()))


def clean_html(element: object) -> str:
    """Sanitise as nbconvert does, but keep the headings, pictures and tables that it prints as text."""
    protocols = ["data", "http", "https", "mailto"]
    return str(bleach.clean(str(element), tags=TAGS, attributes=allowed, protocols=protocols, css_sanitizer=CSSSanitizer()))


c = get_config()
c.ContentsManager.hide_globs.append("embed_tutorials.go")
c.HTMLExporter.filters = {"clean_html": clean_html}
c.HTMLExporter.embed_images = True
c.MarkdownExporter.NbConvertBase.display_data_priority = [
    "image/png", "image/jpeg", "image/svg+xml", "text/markdown", "text/html", "text/latex", "text/plain",
]
