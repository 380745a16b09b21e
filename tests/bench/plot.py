"""Curves as SVG, on logarithmic axes. The colours suit a white page and a dark one."""
from dataclasses import dataclass
from html import escape
from math import ceil, floor, log10

from .curve import Curve

WIDTH, HEIGHT = 680, 360
LEFT, RIGHT, TOP, BOTTOM = 64, 470, 36, 310
INK = "#7d8590"
COLOURS = ("#e5534b", "#2f81f7", "#2ea043", "#bf8700", "#a371f7", "#1b9aaa")


@dataclass(frozen=True)
class Axis:
    decades: range
    start: float
    end: float

    @classmethod
    def around(cls, values: list[float], start: float, end: float) -> "Axis":
        """Whole decades, which a value may pass by a little."""
        low = floor(log10(min(values)) + 0.05)
        return cls(range(low, max(low + 1, ceil(log10(max(values)) - 0.05)) + 1), start, end)

    def place(self, value: float) -> float:
        share = (log10(value) - self.decades[0]) / (len(self.decades) - 1)
        return round(self.start + share * (self.end - self.start), 1)


def _text(x: float, y: float, words: str, anchor: str = "start", colour: str = INK) -> str:
    return f'<text x="{x:g}" y="{y:g}" text-anchor="{anchor}" fill="{colour}">{words}</text>'


def _line(points: list[tuple[float, float]], colour: str, style: str) -> str:
    path = " ".join(f"{x:g},{y:g}" for x, y in points)
    return f'<polyline points="{path}" fill="none" stroke="{colour}" {style}/>'


def _grid(across: Axis, up: Axis) -> list[str]:
    faint = 'stroke-opacity="0.3"'
    shapes = []
    for decade in across.decades:
        x = across.place(10**decade)
        shapes.append(_line([(x, TOP), (x, BOTTOM)], INK, faint))
        shapes.append(_text(x, BOTTOM + 18, f"{10**decade:,}", "middle"))
    for decade in up.decades:
        y = up.place(10**decade)
        shapes.append(_line([(LEFT, y), (RIGHT, y)], INK, faint))
        shapes.append(_text(LEFT - 8, y + 4, f"1e{decade}", "end"))
    return shapes


def _key(row: int, label: str, colour: str, style: str) -> list[str]:
    y = TOP + 10 + 22 * row
    sample = _line([(RIGHT + 16, y), (RIGHT + 36, y)], colour, style)
    return [sample, _text(RIGHT + 42, y + 4, escape(label), colour=colour)]


def draw(title: str, copies: str, curves: list[Curve]) -> str:
    """`copies` names what the horizontal axis counts. The curves share one input."""
    reading = curves[0].reading
    points = [point for curve in curves for point in curve.points]
    across = Axis.around([t for t, _ in points], LEFT, RIGHT)
    up = Axis.around([reading, *(work for _, work in points)], BOTTOM, TOP)
    solid, dashed = 'stroke-width="2"', 'stroke-width="1.5" stroke-dasharray="5 4"'
    shapes = [
        _text(LEFT, TOP - 16, escape(f"Median counted work: {title}")),
        _text((LEFT + RIGHT) / 2, HEIGHT - 10, escape(f"{copies}, t"), "middle"),
        *_grid(across, up),
        _line([(LEFT, up.place(reading)), (RIGHT, up.place(reading))], INK, dashed),
        *_key(len(curves), "reading the input", INK, dashed),
    ]
    for row, (curve, colour) in enumerate(zip(curves, COLOURS)):
        placed = [(across.place(t), up.place(work)) for t, work in curve.points]
        slope = "" if curve.exponent is None else f": t^{curve.exponent:.2f}"
        shapes += [_line(placed, colour, solid), *_key(row, curve.algorithm + slope, colour, solid)]
        shapes += [f'<circle cx="{x:g}" cy="{y:g}" r="3" fill="{colour}"/>' for x, y in placed]
    head = (
        f'<svg xmlns="http://www.w3.org/2000/svg" width="{WIDTH}" height="{HEIGHT}" '
        f'viewBox="0 0 {WIDTH} {HEIGHT}" font-family="sans-serif" font-size="13">'
    )
    return "\n".join([head, *shapes, "</svg>\n"])
