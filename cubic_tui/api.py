"""The Python API."""

from __future__ import annotations

import operator
from collections.abc import Iterator
from fractions import Fraction
from itertools import starmap
from typing import TYPE_CHECKING, Any, Generic, Literal, TypeVar, overload

from .engine.errors import InputError
from .engine.families import DEFAULT_FAMILY, make_settings

if TYPE_CHECKING:
    from concurrent.futures import Executor

    from .engine.cubic.objects import CubicRing
    from .engine.family import Family
    from .engine.quadratic.objects import IdealClass
    from .engine.quartic.objects import QuarticRing
    from .engine.quintic.objects import QuinticRing
    from .engine.settings import Settings

Sample = TypeVar("Sample", covariant=True)


class Samples(Generic[Sample]):
    """An iterator that draws samples as they are needed. Its `seed` reproduces the samples."""

    def __init__(
        self, seed: int, samples: Iterator[Sample], family: Family = DEFAULT_FAMILY
    ) -> None:
        self.seed = seed
        self._samples = samples
        self._family = family

    def __repr__(self) -> str:
        family = self._family
        return f"<random {family} {family.nouns}, seed {self.seed}: use list(…) or .to_pandas()>"

    def __iter__(self) -> Samples[Sample]:
        return self

    def __next__(self) -> Sample:
        return next(self._samples)

    def to_pandas(self) -> Any:
        """The samples that remain as a `pandas.DataFrame`, with the first columns of a CSV.

        Every column holds Python integers, with the dtype `object`. In int64, `frame.a**4` could
        overflow with no warning.
        """
        try:
            import pandas  # type: ignore[import-untyped]  # spares start-up time
        except ImportError as error:
            raise ImportError("to_pandas needs pandas: pip install pandas") from error

        invariants = self._family.description().invariants
        samples: Iterator[Any] = self._samples
        rows = [(x.attempt, *x.form, *(getattr(x, name) for name in invariants)) for x in samples]
        columns = ["attempt", *self._family.coefficients, *invariants]
        return pandas.DataFrame(rows, columns=columns, dtype=object)


@overload
def sample(
    n: int,
    *,
    signature: int,
    bound: int | str,
    seed: int | None = None,
    family: Literal["cubic"] = "cubic",
    uniform: bool = False,
    only_maximal: bool = False,
    maximal_below: int | None = None,
    only_triv_aut: bool = False,
    reduce: bool = False,
    radius: Fraction | int | str | None = None,
    engine: Literal["fast", "reference"] = "fast",
    executor: Executor | None = None,
) -> Samples[CubicRing]: ...


@overload
def sample(
    n: int,
    *,
    signature: int,
    bound: int | str,
    seed: int | None = None,
    family: Literal["quadratic"],
    only_maximal: bool = False,
    maximal_below: int | None = None,
    reduce: bool = False,
    radius: Fraction | int | str | None = None,
    engine: Literal["fast", "reference"] = "fast",
    executor: Executor | None = None,
) -> Samples[IdealClass]: ...


@overload
def sample(
    n: int,
    *,
    signature: int,
    bound: int | str,
    seed: int | None = None,
    family: Literal["quartic"],
    only_maximal: bool = False,
    maximal_below: int | None = None,
    reduce: bool = False,
    engine: Literal["fast", "reference"] = "fast",
    executor: Executor | None = None,
) -> Samples[QuarticRing]: ...


@overload
def sample(
    n: int,
    *,
    signature: int,
    bound: int | str,
    seed: int | None = None,
    family: Literal["quintic"],
    uniform: bool = False,
    only_maximal: bool = False,
    maximal_below: int | None = None,
    only_triv_aut: bool = False,
    engine: Literal["fast", "reference"] = "fast",
    executor: Executor | None = None,
) -> Samples[QuinticRing]: ...


def sample(
    n: int,
    *,
    signature: int,
    bound: int | str,
    seed: int | None = None,
    family: str = "cubic",
    uniform: bool = False,
    only_maximal: bool = False,
    maximal_below: int | None = None,
    only_triv_aut: bool = False,
    reduce: bool = False,
    radius: Fraction | int | str | None = None,
    engine: str = "fast",
    executor: Executor | None = None,
) -> Samples[Any]:
    """Draw n independent rings, or ideal classes, with |disc| ≤ bound.

    >>> for ring in sample(2, signature=3, bound=10**6, seed=7):
    ...     print(ring.attempt, ring.form, ring.discriminant)
    1 CubicForm(a=-3, b=-26, c=-25, d=9) 532153
    60 CubicForm(a=-4, b=-15, c=18, d=34) 786780

    The arguments mean what the flags of `cubic-tui sample` mean, and give the same samples.
    Neither `engine` nor `executor` changes the samples.
    Quartic rings are orders in S₄ and A₄ fields only.
    Settings that cannot be met raise `InputError` at once; a worker that is lost raises
    `WorkError` in place of the next sample.

    >>> sample(1, signature=1, bound=22)
    Traceback (most recent call last):
    cubic_tui.engine.errors.InputError: no complex cubic field has an order with |disc| below 23, so T must be at least 23
    """  # noqa: E501
    n = _integer(n, "n")
    if n < 0:
        raise InputError("n must not be negative")
    if engine not in ("fast", "reference"):
        raise InputError(f"the engine is 'fast' or 'reference', not {engine!r}")
    if isinstance(radius, float):
        raise InputError(f"a float is not exact: give the radius as a Fraction or as '{radius}'")
    settings = make_settings(
        family,
        _integer(signature, "the signature"),
        bound if isinstance(bound, str) else _integer(bound, "the bound"),
        None if seed is None else _integer(seed, "the seed"),
        radius=radius,
        uniform=bool(uniform),
        only_maximal=bool(only_maximal),
        maximal_below=None if maximal_below is None else _integer(maximal_below, "maximal_below"),
        only_triv_aut=bool(only_triv_aut),
        reduce=bool(reduce),
    )
    return Samples(settings.seed, _draw(settings, n, engine, executor), settings.family)


def _integer(value: int, what: str) -> int:
    """`value` as a Python integer. Anything else, even 2.0, raises an error that names `what`."""
    try:
        return operator.index(value)
    except TypeError:
        raise InputError(f"{what} must be an integer, not {type(value).__name__}") from None


def _draw(settings: Settings, n: int, engine: str, executor: Executor | None) -> Iterator[object]:
    from .engine.sampling.ordered import Workers  # spares start-up time, as both load NumPy
    from .jobs.sources import Run, samples

    run = Run(settings, sample_count=n, engine=engine)
    return starmap(settings.family.description().wrap, samples(run, workers=Workers(executor)))
