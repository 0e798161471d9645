"""What a notebook shows."""

from xml.etree.ElementTree import Element, fromstring

import pytest
from samples import INFINITE, THEOREM, prove

MARKUP = "<b onclick=x>$a$ &amp;</b>"
NAME = f"'{MARKUP}'"


def shown(problem: str) -> Element:
    return fromstring(f"<div>{prove(problem)._repr_html_()}</div>")


def rows(table: Element) -> list[list[str]]:
    return [["".join(cell.itertext()) for cell in row] for row in table.iter("tr")]


def test_a_proof_is_numbered_steps() -> None:
    page = shown(THEOREM)
    steps = rows(page)
    assert page.findtext("p/strong") == "Theorem"
    assert steps[0] == ["1", "∀X (human(X) → mortal(X))", "axiom all"]
    assert steps[-1][:2] == [str(len(steps)), "⊥"]


def test_a_proof_starts_with_its_outline() -> None:
    outline = shown(THEOREM).findtext("pre/code")
    proof = prove(THEOREM).proof
    assert proof and outline == proof.outline
    assert proof.outline.split("\n")[-1].startswith("3. Hence mortal(socrates)")


def test_a_model_is_tables() -> None:
    page = shown("fof(a, axiom, ![X, Y]: first(X, Y) = X & p(1) & ~p(2) & c = 2).")
    _, left, right = (code.text for code in page.findall("p/code"))
    assert sorted(map(rows, page.iter("table"))) == [
        [["c", "2"]],
        [["first", left, right], [left, left, left], [right, right, right]],
        [["p", left, right], ["", str(left == "1"), str(right == "1")]],
    ]


def test_a_saturation_is_numbered_clauses() -> None:
    assert [row[0] for row in rows(shown(INFINITE))] == ["1", "2"]


def test_a_long_proof_is_cut_short_and_says_so() -> None:
    links = "".join(f"cnf(link{n}, axiom, ~p{n} | p{n + 1})." for n in range(1000))
    page = shown(f"cnf(first, axiom, p0). {links} cnf(last, axiom, ~p1000).")
    assert len(rows(page)) == 1000
    assert "Not shown" in "".join(page[-1].itertext())


@pytest.mark.parametrize(
    "problem",
    [
        f"fof({NAME}, axiom, {NAME}({NAME})). fof(q, question, ?[X]: {NAME}(X)).",
        f'fof(a, axiom, {NAME}("{MARKUP}", {NAME}) & c = "{MARKUP}").',
        f"tff(a, type, {NAME}: $tType). tff(b, axiom, ?[X: {NAME}]: X = X).",
        INFINITE.replace("s(", f"{NAME}("),
    ],
    ids=["proof, answer and warning", "model", "sort", "saturation"],
)
def test_the_users_text_stays_text(problem: str) -> None:
    page = shown(problem)
    assert page.find(".//b") is None
    holders = {it.tag for it in page.iter() if MARKUP in (it.text or "")}
    assert holders == {"code"}
    assert not any("$" in (it.tail or "") for it in page.iter())
