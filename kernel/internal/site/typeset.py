"""Turn the code and formulas on standard input into HTML; see typeset.go for the format."""

import contextlib
import html
import json
import re
import sys
from typing import Any

import pygments
from math_core import LatexError, LatexToMathML
from pygments.formatters import HtmlFormatter
from pygments.lexer import inherit
from pygments.lexers import get_lexer_by_name
from pygments.lexers.go import GoLexer
from pygments.token import Comment, Name
from pygments.util import ClassNotFound

VERBATIM = {"stripnl": False, "ensurenl": False}

# What JupyterLab's MathJax reads and math-core does not, in terms that it does.
MACROS = {"substack": r"\begin{subarray}{c}#1\end{subarray}", "mbox": r"\text{#1}", "hbox": r"\text{#1}"}
REWRITES = [
    (r"\\(begin|end)\{split\}", r"\\\1{aligned}"),
    (r"\\(begin|end)\{eqnarray(\*?)\}", r"\\\1{align\2}"),
    (r"\\(?:re)?newcommand(?![a-zA-Z])\*?\s*\{?(\\[a-zA-Z]+)\}?", r"\\providecommand{\1}{}\\renewcommand{\1}"),
    (r"\\DeclareMathOperator\{(\\[a-zA-Z]+)\}\{([^{}]*)\}", r"\\def\1{\\operatorname{\2}}"),
]
# Chromium misplaces combining marks, and the font's prime is already raised; notebook.css draws these.
REPAIRS = [
    ('<mo stretchy="true">\u0332</mo>', '<mspace class="rule"></mspace>'),
    ('<mo stretchy="false">\u20d7</mo>', '<mo stretchy="false" class="vector">\u2192</mo>'),
    ("(<m[io])([^>]*>[\u2032-\u2034]<)", r'\1 class="prime"\2'),
]
MATH_IN_TEXT = re.compile(r"\\text\{([^{}$]*)(?<!\\)\$([^$]*)\$")
NUMBERED = re.compile(r"\\begin\{(align|alignat|equation|gather|multline)\*?\}")


class CellLexer(GoLexer):
    """Go, with GoNB's special lines, and with calls told from other names."""

    tokens = {
        "root": [
            (r"^[%!].*", Comment.Preproc),
            (r"(?!func\b)[^\W\d]\w*(?=\()", Name.Function),
            inherit,
        ]
    }


def highlight(source: str, language: str) -> str:
    try:
        lexer = CellLexer(**VERBATIM) if language.lower() in ("go", "golang") else get_lexer_by_name(language, **VERBATIM)
    except ClassNotFound:
        return html.escape(source)
    coloured: str = pygments.highlight(source, lexer, HtmlFormatter(nowrap=True))
    return coloured if source.endswith("\n") else coloured.removesuffix("\n")


def rewrite(text: str, rules: list[tuple[str, str]]) -> str:
    for pattern, replacement in rules:
        text = re.sub(pattern, replacement, text)
    return text


def adapt(tex: str) -> str:
    """Rewrite a formula for math-core."""
    tex = rewrite(tex, REWRITES)
    while MATH_IN_TEXT.search(tex):
        tex = MATH_IN_TEXT.sub(r"\\text{\1}{\2}\\text{", tex)
    if r"\tag" in tex and not NUMBERED.search(tex):
        tex = r"\begin{equation}" + tex + "\n" + r"\end{equation}"
    return tex


def converter(prefix: str) -> LatexToMathML:
    return LatexToMathML(macros=MACROS, global_group=True, allow_unreliable_rendering=True, fancy_error=False, id_prefix=prefix)


def typeset(prefix: str, snippets: list[dict[str, str]]) -> list[dict[str, Any]]:
    """Convert one notebook's snippets. Its formulas share their macros and equation numbers."""
    results: list[dict[str, Any]] = []
    sound: dict[int, tuple[str, bool]] = {}
    one_by_one = converter(prefix)
    for i, snippet in enumerate(snippets):
        if snippet["kind"] == "code":
            results.append({"html": highlight(snippet["source"], snippet["language"])})
            continue
        tex, display = adapt(snippet["source"]), snippet["kind"] == "display"
        try:
            results.append({"html": rewrite(one_by_one.convert_with_global_state(tex, displaystyle=display), REPAIRS)})
            sound[i] = tex, display
        except LatexError as error:
            results.append({"problem": re.sub(r"^[\d.: ]+", "", str(error))})
    # Only a pass over them all resolves a reference to a later equation.
    with contextlib.suppress(LatexError):
        for i, mathml in zip(sound, converter(prefix).convert_all(list(sound.values()))):
            results[i] = {"html": rewrite(mathml, REPAIRS)}
    return results


if __name__ == "__main__":
    json.dump([result for document in json.load(sys.stdin) for result in typeset(**document)], sys.stdout)
