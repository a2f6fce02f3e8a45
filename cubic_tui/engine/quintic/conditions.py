"""The conditions of the quintic family."""

from ..conditions.common import COMMON_CONDITIONS
from ..conditions.symmetry import Coin, NoSymmetry
from ..sampling.trace import Real

UPSILON = Real(26, "upsilon", "υ")
CONDITIONS = (
    NoSymmetry(5, range(14641, 24217), "the only totally real quintic order"),
    Coin(5, UPSILON, is_spared=False),
    *COMMON_CONDITIONS,
)
