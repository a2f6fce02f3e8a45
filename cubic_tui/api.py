"""The function `sample`, and the iterators of the API. The other functions are in `library`."""

from __future__ import annotations

from collections.abc import Iterator
from fractions import Fraction
from typing import TYPE_CHECKING, Any, Generic, Literal, NamedTuple, Self, TypeVar, Unpack, overload

from .engine.errors import InputError, WorkError
from .engine.families import DEFAULT_FAMILY, make_settings
from .library.keywords import (
    Options,
    checked_executor,
    count_of,
    given_settings,
    naming_keywords,
    warn,
)
from .library.progress import Progress, reporting

if TYPE_CHECKING:
    from concurrent.futures import Executor

    from .engine.cubic.objects import CubicRing
    from .engine.family import Family
    from .engine.quadratic.objects import IdealClass
    from .engine.quartic.objects import QuarticRing
    from .engine.quintic.objects import QuinticRing
    from .engine.settings import Settings

Sample = TypeVar("Sample", covariant=True)
Engine = Literal["fast", "reference"]


class Origin(NamedTuple):
    """Where an iterator's rings come from, so that `check` and `measure` need not be told."""

    stated: dict[str, Any]  # as arguments for `make_settings`
    is_drawn: bool

    @classmethod
    def of(cls, settings: Settings, is_drawn: bool) -> Origin:
        names = "signature", "bound", "seed", "without"
        return cls({**{x: getattr(settings, x) for x in names}, **dict(settings.options)}, is_drawn)


class Rings(Generic[Sample]):
    """An iterator of rings or of ideal classes, which makes them as they are needed."""

    _origin: Origin | None = None
    _is_cut_short = False

    def __init__(self, samples: Iterator[Sample], family: Family, origin: Origin | None) -> None:
        self._samples, self._family, self._origin = samples, family, origin

    def __repr__(self) -> str:
        return f"<{self._family} {self._family.nouns}: use list(…) or .to_pandas()>"

    def __iter__(self) -> Self:
        return self

    def __next__(self) -> Sample:
        if self._is_cut_short:  # a generator would act as if it were complete
            raise WorkError("this iterator was interrupted or has failed. Make it again")
        try:
            return next(self._samples)
        except BaseException as error:
            self._is_cut_short = not isinstance(error, StopIteration)
            raise

    def to_pandas(self) -> Any:
        """The rings that remain as a `pandas.DataFrame`, with the first columns of a CSV.

        Every column holds Python integers, with the dtype `object`. In int64, `frame.a**4` could
        overflow with no warning.
        """
        from .library.tables import frame  # spares start-up time

        invariants = self._family.description().invariants
        samples: Iterator[Any] = self
        rows = ((x.attempt, *x.form, *(getattr(x, name) for name in invariants)) for x in samples)
        table = frame(["attempt", *self._family.coefficients, *invariants], rows, exact=True)
        return table.drop(columns="attempt") if len(table) and not table.attempt.any() else table


class Samples(Rings[Sample]):
    """An iterator that draws samples as they are needed. Its `seed` reproduces the samples."""

    def __init__(
        self, seed: int, samples: Iterator[Sample], family: Family = DEFAULT_FAMILY
    ) -> None:
        super().__init__(samples, family, None)
        self.seed = seed

    def __repr__(self) -> str:
        family = self._family
        return f"<random {family} {family.nouns}, seed {self.seed}: use list(…) or .to_pandas()>"


@overload
def sample(
    n: int,
    *,
    signature: int,
    bound: int | str,
    seed: int | None = None,
    family: Literal["cubic"] = "cubic",
    engine: Engine = "fast",
    executor: Executor | None = None,
    progress: Progress = False,
    **options: Unpack[Options],
) -> Samples[CubicRing]: ...


@overload
def sample(
    n: int,
    *,
    signature: int,
    bound: int | str,
    seed: int | None = None,
    family: Literal["quadratic"],
    engine: Engine = "fast",
    executor: Executor | None = None,
    progress: Progress = False,
    **options: Unpack[Options],
) -> Samples[IdealClass]: ...


@overload
def sample(
    n: int,
    *,
    signature: int,
    bound: int | str,
    seed: int | None = None,
    family: Literal["quartic"],
    engine: Engine = "fast",
    executor: Executor | None = None,
    progress: Progress = False,
    **options: Unpack[Options],
) -> Samples[QuarticRing]: ...


@overload
def sample(
    n: int,
    *,
    signature: int,
    bound: int | str,
    seed: int | None = None,
    family: Literal["quintic"],
    engine: Engine = "fast",
    executor: Executor | None = None,
    progress: Progress = False,
    **options: Unpack[Options],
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
    progress: Progress = False,
    **conditions: Any,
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
    keywords = {"family": family, "signature": signature, "bound": bound, "seed": seed}
    options = {"uniform": uniform, "only_maximal": only_maximal, "maximal_below": maximal_below}
    others = {"only_triv_aut": only_triv_aut, "reduce": reduce, "radius": radius, **conditions}
    n, executor = count_of(n), checked_executor(executor)
    if engine not in ("fast", "reference"):
        raise InputError(f"the engine is 'fast' or 'reference', not {engine!r}")
    with naming_keywords():
        given = given_settings({**keywords, **options, **others}, "signature", "bound")
        settings = make_settings(**given)
    warn(settings.cautions())
    drawn = Samples(settings.seed, _draw(settings, n, engine, executor, progress), settings.family)
    drawn._origin = Origin.of(settings, is_drawn=True)
    return drawn


def _draw(
    settings: Settings, n: int, engine: str, executor: Executor | None, progress: Progress
) -> Iterator[object]:
    from .engine.arithmetic.arrays import unpack  # spares start-up time, as these load NumPy
    from .engine.sampling.ordered import Workers
    from .jobs.sources import Run

    wrap, done = settings.family.description().wrap, 0
    with reporting("sampling", progress) as report:
        for batch in Run(settings, sample_count=n, engine=engine).batches(Workers(executor)):
            yield from map(wrap, unpack(batch.forms), batch.attempts.tolist())
            report((done := done + len(batch.attempts)) / n)
