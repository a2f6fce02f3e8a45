"""Join screenshots of the explorer into one animated SVG, with each shape in it only once."""

import re
from collections import defaultdict

_SHAPE = re.compile(r"<rect [^>]*/>|<text [^>]*>.*?</text>", re.S)
_CLASS = re.compile(r"\.(terminal-\d+-r\d+) \{ (.*?) \}")
_BODY = re.compile(r'(<g transform="translate\(9, 41\)"[^>]*>)(.*)(</g>\s*</svg>)', re.S)


def _shapes(svg, styles):
    """The rectangles and texts of a screenshot. `styles` gets a short name for each style."""
    names = {
        name: styles.setdefault(style, f"s{len(styles)}") for name, style in _CLASS.findall(svg)
    }
    for shape in _SHAPE.findall(_BODY.search(svg)[2]):
        shape = re.sub(r' clip-path="[^"]*"| shape-rendering="[^"]*"', "", shape)
        yield re.sub(r"terminal-\d+-r\d+", lambda name: names[name[0]], shape)


def animated(frames):
    """An SVG that shows each (screenshot, seconds) in turn. Where nothing moves, it is the last."""
    styles, frames_of = {}, defaultdict(list)
    for index, (svg, _) in enumerate(frames):
        for shape in _shapes(svg, styles):
            frames_of[shape].append(index)
    groups = defaultdict(list)  # rectangles sort first, as they lie behind all text
    for shape, indices in frames_of.items():
        groups[shape.startswith("<text"), tuple(indices)].append(shape)

    total = sum(seconds for _, seconds in frames)
    starts = [100 * sum(seconds for _, seconds in frames[:i]) / total for i in range(len(frames))]
    rules = [f".{name}{{{style}}}" for style, name in styles.items()]
    rules.append("rect{shape-rendering:crispEdges}")
    moving, body = [], []
    for number, ((_, indices), shapes) in enumerate(sorted(groups.items())):
        shown = [int(i in indices) for i in range(len(frames))]
        changes = (i for i in range(len(frames)) if i == 0 or shown[i] != shown[i - 1])
        steps = "".join(f"{starts[i]:.1f}%{{opacity:{shown[i]}}}" for i in changes)
        if not all(shown):
            moving.append(f"#g{number}{{animation:a{number} {total:g}s step-end infinite}}")
            moving.append(f"@keyframes a{number}{{{steps}}}")
        body.append(f'<g id="g{number}" opacity="{shown[-1]}">{"".join(shapes)}</g>')
    rules.append(f"@media (prefers-reduced-motion: no-preference){{{''.join(moving)}}}")

    last = frames[-1][0]
    font = re.search(r"terminal-\d+-matrix", last)[0]
    shapes = "\n".join(body)
    content = f'<style>{"".join(rules)}</style><g class="{font}">{shapes}</g>'
    return _BODY.sub(lambda match: match[1] + content + match[3], last)
