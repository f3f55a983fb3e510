"""The English that the source can put into the atlas or a figure, found without running it.

Each text is a sentence or a label, with `{}` wherever the source puts a value.
"""

import ast
import re

import pandas as pd

from pesisir.report.atlas.answer import BUILT
from pesisir.report.atlas.assumptions import assumptions
from pesisir.report.atlas.page import ASSETS, COVERAGE_CAPTION
from pesisir.report.atlas.pictures import LEFT_OUT, caption_of
from pesisir.report.atlas.wording import LAST_OF_LIST, PHRASE
from pesisir.report.columns import label_and_unit
from pesisir.report.language.templates import EURO_UNITS, PLACEHOLDER
from pesisir.report.sea_branches import SEA_BRANCHES
from pesisir.system.plants import OTEC, STORAGE, TIDAL
from workflow_runs import ROOT, default_config

# They write to the terminal, to other files, or a library's own names.
ELSEWHERE = re.compile(
    r"pesisir/(cli|errors|job|example/|inputs/downloads/cache|system/network|settings/"
    r"|plan/(reference|preflight|validation|yaml_|run|system_year)"
    r"|report/(closing_lines|kmz|workbook|xlsx|study|system_study|summary_text|language|columns|atlas/|catalogue"
    r"|storage/export|figures/translation))"
)
# Of the readers, only those with something to report say more than errors.
READER, REPORTS = re.compile("pesisir/inputs/"), re.compile(r"(?i)notes|warn|credit")
UNSEEN_CALL = re.compile(
    r"(?<!NothingToShow)Error$|^(log|logging|re)\.|\.(query|eval|exit)$|^print$"
)
SENTENCE_END = re.compile(
    r"(?<=[.?])\s+(?=[A-Z`{])|(?<=\.)(?=\{\})|(?<=\}) ?(?=(?!Mt)[A-Z][a-z]+ )|\n(?![a-z]{2})"
)
PROSE = re.compile(r"[\w}%,'] [a-z]{2}|[a-z]{2}[:,]? [A-Z{(\d`]")
LIBRARY_WORDS = re.compile(r"^(upper|lower) (left|right|center)$|^(axes|offset) [a-z]+$| LIKE |^<")
LABEL = re.compile(r"\b[A-Z][a-z]{2}")
NO_COLUMNS = ("surface", "tunnel", "straight", "gully", "ring")
CODE_AND_UNITS = re.compile(r"`[^`]*`|\b([kMGT]Wh?|[kM]t|k?m|kV)\b")


def python_texts():
    """With the file that each is in."""
    for path in sorted(ROOT.glob("scripts/**/*.py")):
        source, name = path.read_text(encoding="utf-8"), path.relative_to(ROOT).as_posix()
        if ELSEWHERE.search(name) or (READER.search(name) and not REPORTS.search(source)):
            continue
        for text in texts_of(source):
            is_shown = PROSE.search(text) or ("/report/" in name and LABEL.search(text))
            if is_shown and not LIBRARY_WORDS.search(text):
                yield text, name
    cost_parts = (name for name in _columns() if name.endswith("_eur") and name != "capex_eur")
    yield from ((label_and_unit(name)[0], "the chart of CAPEX") for name in cost_parts)
    legends = "config/land_cover.csv"
    yield from ((name, legends) for name in pd.read_csv(ROOT / legends)["name"])


def plain(template):
    """As the source has it, whatever the kinds of its placeholders."""
    return " ".join(PLACEHOLDER.sub("{}", template).split()).removesuffix(".")


def phrases():
    """What is looked up word for word, with the catalogue's table for it."""
    for path in [*ASSETS.glob("html/*"), *ASSETS.glob("js/*")]:
        yield from ((text, "page") for text in PHRASE.findall(path.read_text(encoding="utf-8")))
    kinds = [*(kind for kind, _ in BUILT.values()), STORAGE, OTEC, TIDAL]
    yield from ((text, "page") for text in [*kinds, *EURO_UNITS, LAST_OF_LIST, COVERAGE_CAPTION])
    for column in _columns():
        yield label_and_unit(column)[0], "columns"
    for path in ROOT.glob("captions/*/*/*.rst"):
        if path.stem not in LEFT_OUT.get(path.parts[-3], ()):
            yield caption_of(path), "captions"
    rows = assumptions(default_config(), ROOT / "config")
    yield from ((row.meaning, "settings") for row in rows if row.meaning)


def _columns():
    """Those of `sites.csv`, as its documentation lists them, and those of the layers at sea."""
    page = (ROOT / "docs/outputs.md").read_text(encoding="utf-8")
    section = page.partition("## Columns of `sites.csv`")[2].partition("\n## ")[0]
    rows = re.findall(r"(?m)^\|(.*)\|(.*)\|$", section)
    for first, second in rows:
        lists_them = "_" in first or "," in first or not re.search("`\\w+_\\w+", second)
        words = " ".join(re.findall(r"`([\w ]+)`", first if lists_them else second)).split()
        names = (word for word in words if word.strip("_") == word and word not in NO_COLUMNS)
        yield from (f"lower_{n}" if "`lower_`" in second and "lower" not in n else n for n in names)
    for layer in (layer for branch in SEA_BRANCHES for layer in branch.layers):
        yield from (*layer.of_place, *layer.of_case)


def texts_of(source):
    tree = ast.parse(source)
    unseen = {part for node in ast.walk(tree) if _is_unseen(node) for part in ast.walk(node)}
    for _ in range(2):  # what is only ever used there, such as an error's remedy
        unseen |= _only_used_by(unseen, tree)
    waiting = [tree]
    for node in waiting:
        if node not in unseen:
            parts = map(plain, SENTENCE_END.split(_text(node, waiting)))
            yield from (p for p in parts if re.search(r"[a-z]{2}", CODE_AND_UNITS.sub("", p)))


def _is_unseen(node):
    is_docstring = isinstance(node, ast.Expr) and isinstance(node.value, ast.Constant)
    is_call = isinstance(node, ast.Call) and UNSEEN_CALL.search(ast.unparse(node.func))
    return is_docstring or is_call or isinstance(node, ast.Assert)


def _only_used_by(unseen, tree):
    uses = [n for n in ast.walk(tree) if isinstance(n, ast.Name) and isinstance(n.ctx, ast.Load)]
    names = {use.id for use in uses} - {use.id for use in uses if use not in unseen}
    return {
        part
        for node in ast.walk(tree)
        if (isinstance(node, ast.Assign | ast.AugAssign) and _assigned(node) <= names)
        or (isinstance(node, ast.FunctionDef) and node.name[0] == "_" and node.name in names)
        for part in ast.walk(node)
    }


def _assigned(node):
    target = node.targets[0] if isinstance(node, ast.Assign) else node.target
    return set(map(ast.unparse, target.elts if isinstance(target, ast.Tuple) else [target]))


def _text(node, others):
    """What is no text itself is put among `others`, since it may hold some."""
    if isinstance(node, ast.Constant) and isinstance(node.value, str):
        return node.value
    if isinstance(node, ast.JoinedStr):
        return "".join(_text(part, others) for part in node.values)
    if isinstance(node, ast.BinOp) and isinstance(node.op, ast.Add):
        return _text(node.left, others) + _text(node.right, others)
    is_value = isinstance(node, ast.FormattedValue)
    others.extend([node.value] if is_value else ast.iter_child_nodes(node))
    return "{}"
