"""The equations of lines 4–18 of Algorithm 3.2, for binary forms of any degree."""

from fractions import Fraction
from functools import cache

from flint import fmpz

from ..arithmetic.integers import is_square
from ..notation.phrases import Phrase
from ..notation.superscripts import superscript
from ..sampling.parameters import Parameters
from ..sampling.working import Equation, Explanation, Quantity, unrounded
from .radius import RADIUS
from .space import SUBSCRIPTS, Box, FormSpace, middle_side

# By the degree: the discriminant, and q.
_POLYNOMIALS = {
    2: ("{b}² − 4·{a}·{c}", "3·{g1:g₁}² + {g2:g₂}² + 3·{g3:g₃}² + 2·{g1:g₁}·{g3:g₃}"),
    3: (
        "{b}²·{c}² − 4·{a}·{c}³ − 4·{b}³·{d} − 27·{a}²·{d}² + 18·{a}·{b}·{c}·{d}",
        "5·{g1:g₁}² + {g2:g₂}² + {g3:g₃}² + 5·{g4:g₄}² + 2·{g1:g₁}·{g3:g₃} + 2·{g2:g₂}·{g4:g₄}",
    ),
}
# k and `rest` tell whether the discriminant is a square.
SQUARE_TEST = (Equation("k", "⌊√|{disc}|⌋", "k"), Equation("rest", "{disc} − {k}²", "rest"))


def explanation(space: FormSpace, box: Box, parameters: Parameters) -> Explanation:
    """The equations of the steps from the draw to the ball, with the run's constants in them."""
    values: dict[str, Quantity] = {
        "T": parameters.bound,
        "R": _fraction(parameters[RADIUS]),
        "λ": box.scale,
        "s_min": box.s_min,
        "∏L′": box.capacity,
        "r": parameters.signature,
    }
    for mark, length, exponent in zip(SUBSCRIPTS, box.lengths, space.exponents, strict=False):
        values[f"L{mark}′"] = length + (box.s_max if exponent < 0 else box.s_min) ** -exponent
        if not exponent:
            values[f"l{mark}′"] = middle_side(space, parameters.bound, parameters[RADIUS])
    return Explanation(_equations(space), values)


def square_test(disc: int) -> dict[str, Quantity]:
    """The values k and `rest` that the equations of `SQUARE_TEST` use."""
    root = fmpz(abs(disc)).isqrt()
    return {"k": root, "rest": disc - root * root}


def _fraction(x: Fraction) -> Phrase:
    return (x.numerator,) if x.denominator == 1 else ("(", x.numerator, "/", x.denominator, ")")


@cache
def _equations(space: FormSpace) -> dict[str, tuple[Equation, ...]]:
    indices = range(space.degree + 1)
    marks = [SUBSCRIPTS[i] for i in indices]
    discriminant, norm = _POLYNOMIALS[space.degree]
    leading, *others = (_coefficient(space, i) for i in indices)
    size = _root("|{disc}|", space.disc_degree // 2)
    return {
        "draw": (
            Equation("t", "{τ} − 1/2", "t"),
            Equation("s_min", "√(√3/2)", "s_min"),
            Equation("s", "{s_min}/√{σ}", "s"),
        ),
        "cusp": (
            Equation("λ", "{R}·" + _root("{T}", space.disc_degree), "λ"),
            Equation("s_max", _root(f"({_length(space, 0)}/2)", space.degree), "s_max"),
        ),
        "arc": (Equation("arc", _root("(1 − {t}²)", 4), "arc"),),
        "box": tuple(
            _floor(f"l{marks[i]}′", f"1 + {_length(space, i)}{_times('s', space.exponents[i])}")
            for i in indices
        ),
        "thinning": (
            *(_side_bound(space, i) for i in indices),
            Equation("∏L′", "·".join(f"{{L{mark}′}}" for mark in marks), "∏L′"),
            Equation("share", "·".join(f"{{l{mark}′}}" for mark in marks) + "/{∏L′}", "ratio"),
        ),
        "offsets": tuple(_floor(f"δ{mark}", f"{{Δ{mark}}}·{{l{mark}′}}") for mark in marks),
        "leading": (leading,),
        "point": tuple(others),
        "discriminant": (Equation("disc", discriminant, "disc"),),
        "signature": (
            Equation("real roots", f"{space.degree - 1} + sign({{disc}})", "roots"),
            Equation("wanted", "", "r"),
        ),
        "ball": (
            *(_pulled_back(space, i) for i in indices),
            Equation("q", norm, "q"),
            Equation("limit", "{R}²·" + size, "limit"),
        ),
    }


def _root(x: str, degree: int) -> str:
    return x if degree == 1 else f"√{x}" if degree == 2 else f"{x}^(1/{degree})"


def _power(name: str, exponent: int) -> str:
    return f"{{{name}}}" if exponent == 1 else f"{{{name}}}{superscript(exponent)}"


def _times(name: str, exponent: int) -> str:
    """Formula text that multiplies or divides by a power of `name`; empty for exponent 0."""
    if not exponent:
        return ""
    operator = "/" if exponent < 0 else "·"
    return operator + _power(name, abs(exponent))


def _length(space: FormSpace, i: int) -> str:
    """The formula for the length of side i of the box at s = 1."""
    square = space.squared_widths[i]
    if square == 1:
        return "{λ}"
    if square.denominator > 1:
        return f"√({square})·{{λ}}"
    width = f"{round(square**0.5)}·" if is_square(square.numerator) else f"√{square}·"
    return width + "{λ}"


def _floor(name: str, inside: str) -> Equation:
    return Equation(name, f"⌊{inside}⌋", name, f"⌊{{{unrounded(name)}}}⌋")


def _side_bound(space: FormSpace, i: int) -> Equation:
    """The equation of Lᵢ′, the bound for side i of the box."""
    name, exponent = f"L{SUBSCRIPTS[i]}′", space.exponents[i]
    slack = _power("s_max", -exponent) if exponent < 0 else "1" + _times("s_min", -exponent)
    return Equation(name, f"{_length(space, i)} + {slack}", name)


def _shear(space: FormSpace, i: int, sign: int) -> str:
    """Formula text for the terms that n(−t) adds to coefficient i, each multiplied by `sign`."""
    terms = []
    for j, weight in enumerate(space.shear_weights(i)):
        operator = "−" if sign * (-1) ** (i - j) < 0 else "+"
        factor = "" if weight == 1 else f"{weight}·"
        terms.append(f" {operator} {factor}{_power('t', i - j)}·{{{space.names[j]}}}")
    return "".join(terms)


def _coefficient(space: FormSpace, i: int) -> Equation:
    """The equation that gives coefficient i of the form from its offset."""
    name, mark = space.names[i], SUBSCRIPTS[i]
    formula = f"⌈−{{l{mark}′}}/2{_shear(space, i, -1)}⌉ + {{δ{mark}}}"
    return Equation(name, formula, name, f"⌈{{{unrounded(f'least {name}')}}}⌉ + {{δ{mark}}}")


def _pulled_back(space: FormSpace, i: int) -> Equation:
    """The equation for coefficient i of g, which is f with the shear and the stretch undone."""
    sheared, stretch = f"{{{space.names[i]}}}{_shear(space, i, 1)}", -space.exponents[i]
    formula = f"({sheared})" if i and stretch else sheared
    return Equation(f"g{SUBSCRIPTS[i]}", formula + _times("s", stretch), f"g{i + 1}")
