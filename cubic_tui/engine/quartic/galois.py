"""The Galois group of an irreducible quartic polynomial."""

from flint import fmpz_poly

from ..arithmetic.integers import Form, is_square


def galois_group(monic: Form) -> str:
    """The name of the Galois group, by the cubic resolvent and Kappe and Warren's test for C₄.

    >>> galois_group((1, 0, 0, 0, -2)), galois_group((1, 1, 1, 1, 1))
    ('D4', 'C4')
    """
    _, a, b, c, d = monic
    resolvent = fmpz_poly([4 * b * d - a * a * d - c * c, a * c - 4 * d, -b, 1])
    disc = resolvent.discriminant()
    roots = [-factor[0] for factor, _ in resolvent.factor()[1] if factor.degree() == 1]
    if not roots:
        return "A4" if is_square(disc) else "S4"
    if len(roots) == 3:
        return "V4"
    tests = a * a - 4 * (b - roots[0]), roots[0] ** 2 - 4 * d
    return "C4" if all(is_square(x * disc) for x in tests) else "D4"
