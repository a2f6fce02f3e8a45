"""In bars and plots, nothing erases anything else."""

from itertools import product

import pytest
from driving import explorer

from cubic_tui.engine.pictures.picture import Axis, Curve, Picture, PointCloud
from cubic_tui.engine.statistics.report import Chart, Overview, Row
from cubic_tui.text.spelling import use_ascii
from cubic_tui.widgets.charts import plots
from cubic_tui.widgets.drawing.bars import Bar
from cubic_tui.widgets.pictures.lattice import LatticePanel


def texts(lines):
    return ["".join(span.text for span in line) for line in lines]


def chart_of(rows, **fields):
    return Chart("topic", "title", "x", "y", "", tuple(rows), **fields)


def solid(lines):
    return sum(character in "▀▄█●" for line in texts(lines) for character in line)


@pytest.mark.parametrize(("height", "in_ascii"), list(product([1, 2], [False, True])))
def test_the_mark_the_interval_and_the_end_of_a_bar_stay_apart_and_in_order(height, in_ascii):
    use_ascii(in_ascii)
    for value, shift, exact in product(range(203, 800, 23), range(-95, 96, 10), [True, False]):
        low, high, predicted = (value - 40) / 1000, (value + 40) / 1000, (value + shift) / 1000
        lines = texts(Bar(value / 1000, "bar0", predicted, exact, (low, high)).lines(30, height))
        plain = texts(Bar(value / 1000, "bar0").lines(30))[0].rstrip()
        end, signs = len(plain) - 1, lines[-1]
        assert lines[0][end] == plain[end]
        mark = signs.index(("~^" if in_ascii else "△▲")[exact])
        assert abs(mark + 0.5 - 30 * predicted) < 2.5
        assert (signs.index("[") < mark < signs.index("]")) == (low < predicted < high)
        if height == 1:
            assert signs.index("[") < end < signs.index("]")
            assert (mark < end) == (shift < 0)


@pytest.mark.parametrize(("share", "height"), list(product([0.001, 1], [1, 2])))
def test_a_mark_at_the_edge_shows_and_so_does_its_bar(share, height):
    lines = texts(Bar(share, "bar0", share * 0.999).lines(20, height))
    assert {len(line) for line in lines} == {20}
    assert "▲" in lines[-1]
    assert lines[0].rstrip(" ▲")[-1] in "▏█"


@pytest.mark.parametrize("count", [30, 400])
def test_hits_that_agree_with_the_prediction_show(count):
    def drawn(predicted):
        rows = [Row("", 50, 40, 60, predicted)] * count
        return plots.overview_plot(chart_of(rows, overview=Overview("x", "")), 60, 20)

    assert solid(drawn(50)) == solid(drawn(20)) >= 30
    assert any(span.role == "warning" for line in drawn(50)[1:] for span in line)


def test_an_estimate_on_its_prediction_shows():
    rows = [Row("", 100, 90, 110, 100, position=10**k) for k in (2, 3, 4)]
    lines = plots.estimate_plot(chart_of(rows), 60, 20)
    assert solid(lines) >= 48
    assert any(span.role == "warning" for line in lines[1:] for span in line)


def test_the_observed_rate_is_not_under_its_label():
    rows = [Row("1", None, None, None, 0.1, position=1), Row("2", 0.5, 0.4, 0.6, 0.1, position=2)]
    assert solid(plots.marked_curve_plot(chart_of(rows, marked=2), 40, 7)) == 1


def test_shapes_on_the_arc_show():
    axis, points = Axis(0, 1, {0: "0"}), [(k / 10, 0.5) for k in range(11)]
    picture = Picture(axis, axis, (Curve(points, "warning"), PointCloud(points, "accent")))
    assert solid(plots.picture_plot(chart_of([], picture=picture), 40, 12)) == 11


@pytest.mark.parametrize("size", [(20, 10), (24, 22), (44, 36)])
def test_the_labels_of_a_lattice_stand_alone(size):
    panel = LatticePanel()
    panel.caption = lambda *_: None
    for panel.shape in product([-0.5, 0, 0.2, 0.5], [0.87, 1, 2.5, 6, 1000]):
        text = "\n".join(texts(panel.draw(*size)))
        assert [text.count(sign) for sign in (" 0 ", " 1 ", " z ")] == [1, 1, 1]
        assert text.count("●") >= 3


@pytest.mark.slow
@pytest.mark.parametrize("size", [(80, 24), (120, 36)])
async def test_the_marker_is_whole_and_leaves_the_cusps_label_alone(size):
    async with explorer(size) as ui:
        panel = ui.dashboard.explore.panels["domain"]
        for tau in ("00000000", "01100000", "10000000", "11111111"):
            ui.main._choose_draw({"tau": tau, "sigma": "00011101"})  # just inside the cusp
            await ui.settle()
            while ui.place[1] < 8:
                await ui.press("p")
            await ui.sees("[◆]", "cusp: s > 2.7")
            assert sum("[◆]" in line for line in texts(panel.draw(*panel.size))) == 1


@pytest.mark.slow
async def test_outcomes_fill_the_room_that_they_get():
    async with explorer() as ui:
        await ui.run_to(5000)
        await ui.until(lambda: ui.session.forecast)
        await ui.sees("▲ = predicted for this T")
        for width, height in ((41, 10), (60, 17), (60, 19), (100, 30)):
            lines = texts(ui.dashboard.explore.panels["outcomes"].draw(width, height))
            assert 0.85 * height <= len(lines) <= height
            assert max(map(len, lines)) == width
            assert max(line.count("█") for line in lines) >= 0.8 * (width - 26)
            assert sum("▲" in line or "△" in line for line in lines) == 9
