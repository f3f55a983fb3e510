"""The catalogue, and the translation of messages and figures."""

import json
import random
import re
from functools import partial

import pandas as pd
import pytest
from matplotlib.text import Text

import source_texts
from pesisir.report.atlas.wording import Wording
from pesisir.report.figures import style
from pesisir.report.figures.translation import Verbatim
from pesisir.report.language.catalogue import CATALOGUE, MESSAGES, PLACES, read_catalogue
from pesisir.report.language.templates import EURO_UNITS, KINDS, PLACEHOLDER
from pesisir.report.language.translator import Translator
from workflow_runs import ROOT

TEMPLATES = read_catalogue()[MESSAGES]
ANSWER = (
    "With at most 2.5% fossil fuel, batteries win: build 1,359 MW of solar, 805 MWh of batteries "
    "and 31.4 MW of diesel. That costs 106 €/MWh, against 215 with diesel alone and 1,130 with "
    "the best plant of this run, and avoids 276,000 t of CO₂ a year."
)


@pytest.fixture
def translator():
    return Translator("id")


def test_no_text_of_the_source_is_missing():
    tables = dict(read_catalogue())
    messages = set(map(source_texts.plain, tables.pop(MESSAGES))) | set(tables.pop(PLACES))
    phrases = {english for table in tables.values() for english in table}
    missing = {text: f"[{table}]" for text, table in source_texts.phrases() if text not in phrases}
    for text, file in source_texts.python_texts():
        if text not in messages:
            missing[text] = f"[messages], from {file}"
    quoted = partial(json.dumps, ensure_ascii=False)
    lines = [f'{quoted(text)} = ""  # {place}' for text, place in missing.items()]
    assert not lines, "\n".join([f"Complete these in {CATALOGUE}:", *lines])


def test_the_search_of_the_source_finds_messages_but_no_errors():
    source = '''
REMEDY = "Give another file."
def check(path, count, notes):
    """Not shown."""
    if not count:
        raise InputError(path, "is empty", REMEDY)
    notes.warn(f"{path} has {count:,} gaps. Fill them" + ", or not" * bool(count))
'''
    assert set(source_texts.texts_of(source)) == {"{} has {} gaps", "Fill them{}", ", or not"}


def test_a_translation_keeps_the_placeholders_code_and_units_of_its_english():
    kept = re.compile(r"`[^`]*`|\{[^{}]*\}")
    for name, table in read_catalogue().items():
        for english, indonesian in table.items():
            assert indonesian, english
            assert kept.findall(english) == kept.findall(indonesian), english
            if name == MESSAGES:
                assert set(PLACEHOLDER.findall(english)) <= set(KINDS), english
                assert english.count("€") == indonesian.count("€"), english


def test_an_amount_of_euros_is_marked_as_one():
    """Otherwise it would stay in euros, beside others that follow the reader's currency."""
    for english in TEMPLATES:
        for kind, unit in re.findall(r"\{([^{}]*)\} (M€|€/\w+)", english):
            assert kind == unit, english


def test_every_template_is_found_again_with_values_in_it(translator):
    """So none is hidden by another, and a user's name comes through whatever it holds."""
    names = ["Kab. Buru 1,234.5", "data/No sites were found.csv", "a: b, c and 2.5", "Pulau Wé"]
    numbers = {"1,234.5": "1.234,5", "0.25": "0,25", "-12": "-12", "9,876,543": "9.876.543"}
    choices = {
        **dict.fromkeys(["n", *EURO_UNITS], tuple(numbers.items())),
        **dict.fromkeys(["name", "names", "code"], tuple(zip(names, names, strict=True))),
        "words": [("high costs", "biaya tinggi")],
        "s": [("s", "")],
    }
    wrong, in_english = [], Translator("en")
    for english, indonesian in TEMPLATES.items():
        # Values that touch, or have no word between them, can be read in several ways.
        if re.search(r"\}\{", english) or not re.search("[a-z]{3}", PLACEHOLDER.sub("", english)):
            continue
        draw = random.Random(english)
        values = [draw.choice(choices[kind]) for kind in PLACEHOLDER.findall(english)]
        if english.count("{name") > 1:  # a comma within one might as well part the two
            values = [("Wé", "Wé") if ", " in value[0] else value for value in values]
        text, expected = (
            PLACEHOLDER.sub("{}", pattern).format(*(value[side] for value in values))
            for side, pattern in enumerate([english, indonesian])
        )
        if translator.message(text) != expected.replace("M€", "juta €"):
            wrong.append((text, translator.message(text)))
        assert in_english.message(text) == text
    assert not wrong


def test_a_composed_answer_is_translated_whole(translator):
    assert translator.message(ANSWER) == (
        "Dengan bahan bakar fosil paling banyak 2,5%, baterai unggul: bangun 1.359 MW PLTS, 805 "
        "MWh baterai dan 31,4 MW PLTD. Biayanya 106 €/MWh, dibandingkan 215 dengan diesel saja "
        "dan 1.130 dengan pembangkit terbaik kajian ini, serta menghindarkan 276.000 t CO₂ per "
        "tahun."
    )


@pytest.mark.parametrize("language", ["en", "id"])
def test_money_is_told_from_other_numbers(language):
    dollars = (
        "The Jawa grid is taken to meet any demand at 81 $/MWh, its average cost of 2020 with "
        "inflation, and 0.8 t of CO₂ a MWh. An unknown sentence gives 5 to 7 €/MWh."
    )
    pieces = Translator(language).pieces(f"{ANSWER} {dollars}")
    money = [(piece.amount, piece.unit) for piece in pieces if piece.unit]
    assert money == [(106, "€/MWh"), (None, "€/MWh"), (215, "€/MWh"), (1130, "€/MWh")]


def test_an_unknown_sentence_stays_english_among_the_others(translator):
    text = "No sites were found. The moon is 1,234.5 km away. Not on the map: A, B and 3 more."
    assert translator.message(text) == (
        "Tidak ada lokasi yang ditemukan. The moon is 1,234.5 km away. "
        "Tidak ada di peta: A, B dan 3 lainnya."
    )
    assert translator.missing == {"The moon is 1,234.5 km away."}


def test_a_sites_id_is_no_missing_sentence(translator):
    assert translator.message("S03.70417-E127.97611-0.3GWh-6h") == "S03.70417-E127.97611-0.3GWh-6h"
    assert translator.missing == set()


def test_an_unknown_sentence_is_not_taken_for_a_name_in_the_next(translator):
    text = "The moon is far. dem.tif has no coordinate system."
    assert translator.message(text) == "The moon is far. dem.tif tidak memiliki sistem koordinat."
    assert translator.missing == {"The moon is far."}


def test_a_name_does_not_swallow_the_next_item_of_a_list(translator):
    first, second = "OTEC of 10 MW (otec-id)", "OTEC of 7.5 MW (otec-1)"
    assert "7,5 MW" in translator.message(second)
    both = translator.message(f"{first}, {second}")
    assert both == f"{translator.message(first)}, {translator.message(second)}"
    path = "maps (1)/dem (2).tif"
    assert translator.message(f"{path} has no coordinate system").startswith(f"{path} tidak")


def test_every_province_has_its_indonesian_name(translator):
    table = pd.read_csv(ROOT / "config/province_names.csv").dropna()
    for english, others in zip(table["province"], table["other_names"], strict=True):
        is_indonesian = english in ("Aceh", "Maluku", "Papua")
        assert translator.name(english) == (english if is_indonesian else others.split(";")[0])
        assert Translator("en").name(english) == english
    assert translator.message("Rank 1, class 2, West Java").endswith("kelas 2, Jawa Barat")
    text = "Not on the map: West Java, West Wales and 3 more."
    assert translator.message(text) == "Tidak ada di peta: Jawa Barat, West Wales dan 3 lainnya."


def test_markup_in_a_name_stays_text(translator):
    page = Wording(translator).message("Not on the map: <b>`x`</b> {0}.")
    assert page == "Tidak ada di peta: &lt;b&gt;&#96;x&#96;&lt;/b&gt; {0}."
    ours = Wording(translator).message("Only `a`, `b` form closed loops.")
    assert ours.startswith("Hanya <code>a</code>, <code>b</code> yang")


def test_a_figure_is_translated_but_not_its_users_names(tmp_path):
    figure, axes = style.new_chart("Supply curves")
    axes.barh([0, 1, 2], [0.5, 1, 1.5], label="Technical")
    axes.set_yticks([0, 1, 2], ["Lifetime", Verbatim("Sea"), Verbatim("52.01")])
    axes.set(xticks=[0.5, 1.5], xlabel="Peak power (GW)")
    figure.legend()
    source = "Wind: sized search, thesis model"
    style.save_figures([str(tmp_path / "a.png")], lambda _: figure, source, 50, "id")
    assert {text.get_text() for text in figure.findobj(Text)} - {""} == {
        *("Kurva pasokan", "Teknis", "Daya puncak (GW)", "Umur layanan", "Sea", "52.01"),
        *("0,5", "1,5", "Wind: pencarian sized, model thesis"),
    }
