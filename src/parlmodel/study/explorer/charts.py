"""The explorer's charts, in Altair. They hold no data: the page fills their named data sets."""

from collections.abc import Mapping
from typing import Any

import altair as alt

from parlmodel.thresholds.formulas import PHASES

_INK = "#222222"
_SIDES = {"left": 46, "right": 16}  # the same in each chart, so that their horizontal axes line up
_PHASE_SHADES = ["#f7f7f7", "#e9e9e9", "#dadada", "#cbcbcb", "#bcbcbc"]
_ROW_HEIGHT = 36  # pixels for one quorum's phases
_AXIS_HEIGHT = 22  # pixels below a chart, for the labels of its axis


def specifications(
    seats: int, quorum_colours: Mapping[str, str], independents_colour: str
) -> dict[str, dict[str, Any]]:
    """The Vega-Lite of each chart, by the id of the element that shows it."""
    scale = alt.Scale(domain=list(quorum_colours), range=list(quorum_colours.values()))
    color = alt.Color("q:N", scale=scale, legend=None, title="Quorum")
    phases, seat_bar = _phases(seats, color), _seats(seats, color, independents_colour)
    return {
        "phases": _specification(phases, "Phases of each quorum", alt.Step(_ROW_HEIGHT), bottom=2),
        "efficiency": _specification(_metric(seats, color, "Efficiency"), "Efficiency", 230),
        "acceptance": _specification(_metric(seats, color, "Acceptance (%)"), "Acceptance", 120),
        "welfare": _specification(_metric(seats, color, "Welfare"), "Welfare", 120),
        "seats": _specification(seat_bar, "Seats against the quorums", 30),
    }


def _layer(data_set: str) -> alt.Chart:
    return alt.Chart(alt.NamedData(name=data_set))


def _x_in_seats(field: str, seats: int, title: str, **axis: Any) -> alt.X:
    scale = alt.Scale(domain=[0, seats], nice=False)
    return alt.X(
        f"{field}:Q",
        scale=scale,
        title=title,
        axis=alt.Axis(title=None, grid=False, format="d", tickCount=5, **axis),
    )


def _metric(seats: int, color: alt.Color, label: str) -> alt.LayerChart:
    """The article's curves are solid. A variation's are dashed, and the article's then fade."""
    x = _x_in_seats("n_ind", seats, "Independents")
    limits = alt.param(name="limits", value=[0, 1])
    article_opacity = alt.param(name="article_opacity", value=1)
    y = alt.Y("value:Q", title=label, scale=alt.Scale(domain=limits, nice=True), axis=alt.Axis(tickCount=4))
    curve = {"x": x, "y": y, "color": color}
    dot: dict[str, Any] = {"size": 70, "stroke": "white"}
    layers = [
        _layer("thresholds").mark_rule(strokeDash=[1, 3], opacity=0.8).encode(x=x, color=color),
        _layer("article_curves").mark_line(strokeWidth=2, opacity=article_opacity).encode(**curve),
        _layer("varied_curves").mark_line(strokeWidth=2.5, strokeDash=[7, 3]).encode(**curve),
        _layer("cursor").mark_rule(color=_INK, aria=False).encode(x=x),
        _layer("article_points").mark_circle(opacity=article_opacity, **dot).encode(**curve),
        _layer("varied_points").mark_circle(opacity=1, **dot).encode(**curve),
    ]
    return alt.LayerChart(layer=layers).add_params(limits, article_opacity)


def _phases(seats: int, color: alt.Color) -> alt.LayerChart:
    def x(field: str) -> alt.X:
        return _x_in_seats(field, seats, "Independents", labels=False, ticks=False, domain=False)

    axis = alt.Axis(title=None, ticks=False, domain=False, labelOffset=6, labelPadding=6)
    y = alt.Y("q:N", sort=None, title="Quorum", axis=axis)
    shade = alt.Fill("phase:N", scale=alt.Scale(domain=list(PHASES), range=_PHASE_SHADES), legend=None)
    phases = _layer("phases").encode(y=y)
    bars = phases.mark_bar(size=18, yOffset=6).encode(x=x("start"), x2="end:Q", fill=shade)
    numerals = (
        phases.transform_calculate(middle="(datum.start + datum.end) / 2")
        .transform_filter(f"(datum.end - datum.start) / {seats} * width > 16")
        .mark_text(dy=7, aria=False)
        .encode(x=x("middle"), text="phase:N")
    )
    thresholds = _layer("thresholds").encode(x=x("n_ind"), y=y, color=color)
    ticks = thresholds.mark_tick(size=18, thickness=2, yOffset=6, opacity=1, aria=False)
    letters = thresholds.mark_text(dy=-10, fontWeight="bold").encode(text="name:N")
    return bars + numerals + ticks + letters


def _seats(seats: int, color: alt.Color, independents_colour: str) -> alt.LayerChart:
    def x(field: str) -> alt.X:
        return _x_in_seats(field, seats, "Seats")

    groups = {"Majority party": "#555555", "Minority party": "#b5b5b5", "Independents": independents_colour}
    fill = alt.Fill("group:N", scale=alt.Scale(domain=list(groups), range=list(groups.values())), legend=None)
    bars = _layer("groups").mark_bar(size=18).encode(x=x("start"), x2="end:Q", fill=fill)
    quorums = _layer("quorums").mark_rule(strokeWidth=2).encode(x=x("votes"), color=color)
    return bars + quorums


def _specification(
    chart: alt.LayerChart, description: str, height: int | alt.Step, bottom: int = _AXIS_HEIGHT
) -> dict[str, Any]:
    sized = chart.properties(
        description=description,
        width=600,  # until the page fits it to its element
        height=height,
        padding={**_SIDES, "top": 6, "bottom": bottom},
        autosize=alt.AutoSizeParams(type="none", resize=True),
        background="transparent",
    )
    styled = sized.configure(font="system-ui, sans-serif").configure_view(stroke=None)
    return styled.configure_axis(labelFontSize=11, titleFontSize=12, gridColor="#eeeeee").to_dict()
