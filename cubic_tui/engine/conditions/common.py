"""The conditions that all families have."""

from ..sampling.condition import Condition
from .maximality import Maximality

# In the order in which they are tested. Maximality comes last, as it factors.
COMMON_CONDITIONS: tuple[Condition, ...] = (Maximality(),)
