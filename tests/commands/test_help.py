"""The lists in `--help` follow from what the families declare."""

import pytest
from toy_family import TOY, ToyDescription, ToyFamily

from cubic_tui.engine.description.columns import Column
from cubic_tui.engine.families import FAMILIES
from cubic_tui.lessons.loader import built_in


@pytest.fixture
def help_of(cli, capsys, monkeypatch):
    monkeypatch.setenv("COLUMNS", "1000")  # so that no name is broken over two lines

    def read(command):
        with pytest.raises(SystemExit):
            cli(f"{command} --help")
        return capsys.readouterr().out

    return read


@pytest.fixture
def toy(monkeypatch):
    """The toy family, with a column and a chart that no other family has."""
    doubled = Column("twice n", ("twice_n",), lambda form, _: [2 * form[0]])
    monkeypatch.setattr(ToyDescription, "columns", {"doubled": doubled})
    monkeypatch.setattr(ToyFamily, "topics", ("tosses",))
    monkeypatch.setitem(FAMILIES, "toy", TOY)


def test_a_new_column_appears_by_itself(help_of, toy):
    assert "table,polynomial,maximal,factored,doubled" in help_of("sample")


def test_a_new_chart_appears_by_itself(help_of, toy):
    assert "tosses" in help_of("figure")


def test_every_lesson_appears(help_of):
    assert ", ".join(built_in()) in help_of("handout")


def test_list_offers_only_the_families_that_it_can_list(help_of, toy):
    text = help_of("list")
    assert "{cubic,quadratic,quartic}" in text
    assert [word for word in ("quintic", "toy", "doubled") if word in text] == []


def test_list_offers_a_family_once_it_has_a_listing(help_of, toy, monkeypatch):
    monkeypatch.setattr(ToyFamily, "listing", lambda self, parameters: [])
    text = help_of("list")
    assert "{cubic,quadratic,quartic,toy}" in text
    assert "doubled" in text


def test_list_still_says_why_it_refuses_a_family(cli):
    assert "no canonical quadruple is known" in cli("list 5 1e6 --family quintic").err


def test_a_run_does_not_load_the_other_families_for_the_help(cli, toy, monkeypatch):
    for part in ("description", "listing"):
        monkeypatch.setattr(ToyFamily, part, lambda *_: pytest.fail("the toy family was loaded"))
    assert cli("sample 1 3 1000 --seed 1").status == cli("list 3 100").status == 0
