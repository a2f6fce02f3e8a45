import numpy as np
import pytest

from cubic_tui.engine.arithmetic.polynomials import values_at
from cubic_tui.engine.cubic.forms import SPACE as CUBIC
from cubic_tui.engine.quadratic.forms import SPACE as QUADRATIC


@pytest.mark.parametrize("space", [CUBIC, QUADRATIC], ids=["cubic", "quadratic"])
def test_discriminants_are_those_that_python_computes(space):
    rng = np.random.default_rng(1)
    for bits in range(8, 64):
        scattered = rng.integers(-(2**bits), 2**bits, (space.degree + 1, 300))
        # Near (X + Y)ⁿ the terms cancel almost entirely.
        power = [1, 3, 3, 1] if space is CUBIC else [1, 2, 1]
        cancelling = np.outer(power, scattered[0] // 4) + scattered % 3
        for forms in (scattered, cancelling):
            expected = [space.discriminant(*form) for form in forms.T.tolist()]
            assert values_at(space.discriminant, space.disc_degree, forms).tolist() == expected
