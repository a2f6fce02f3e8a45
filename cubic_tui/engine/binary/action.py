"""The twisted action of GL₂(ℤ) on binary forms: (Mf)(v) = f(Mᵀv)/det M."""

from typing import TypeAlias

from ..arithmetic.integers import Form, Number

Matrix: TypeAlias = tuple[tuple[int, int], tuple[int, int]]


def act(matrix: Matrix, form: Form) -> Form:
    """The form f(pX + rY, qX + sY)/det M, for M = ((p, q), (r, s)).

    >>> act(((1, 0), (2, 1)), (1, 0, 0, 0))
    (1, 6, 12, 8)
    """
    (p, q), (r, s) = matrix
    determinant = p * s - q * r
    if abs(determinant) != 1:
        raise ValueError("the matrix must have determinant 1 or -1")
    result, power = [form[0] * determinant], [determinant]
    for coefficient in form[1:]:  # Horner's rule, on polynomials
        power = _times_linear(power, q, s)
        lifted = _times_linear(result, p, r)
        result = [x + coefficient * y for x, y in zip(lifted, power, strict=True)]
    return tuple(result)


def _times_linear(form: list[int], x: int, y: int) -> list[int]:
    """The coefficients of a binary form times the linear form xX + yY."""
    return [x * high + y * low for high, low in zip([*form, 0], [0, *form], strict=True)]


def compose(left: Matrix, right: Matrix) -> Matrix:
    """The matrix product left·right."""
    (a, b), (c, d) = left
    (p, q), (r, s) = right
    return (a * p + b * r, a * q + b * s), (c * p + d * r, c * q + d * s)


def value_at(form: tuple[Number, ...], x: Number) -> Number:
    """The value f(x, 1) of the form f."""
    value = form[0]
    for coefficient in form[1:]:
        value = value * x + coefficient
    return value
