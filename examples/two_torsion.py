"""The mean size of the 2-torsion in the class groups of random cubic fields, beside its limit.

Over the cubic fields with |disc| ≤ T, the mean of #Cl[2] tends to 5/4 for totally real fields and
to 3/2 for complex ones. This is Theorem 5 of M. Bhargava, “The density of discriminants of quartic
rings and fields”, Annals of Mathematics 162 (2005).

- The convergence is slow. At T = 10⁶ the means are about 1.10 and 1.31. Only from T = 10¹⁰ is
  the gap about as small as these intervals, and that does not show that it has closed.
- The sampling is exact, but PARI's class groups assume the generalised Riemann hypothesis.
  `bnfcertify` removes that assumption, at a far higher cost.
- Halving an interval takes four times as many fields.

It needs `pip install ".[measure]"`. Run it as a script, or cell by cell. It takes about a minute,
and writes two_torsion.png.
"""

# %%
import os

import matplotlib.pyplot as plt

from cubic_tui import measure

FIELDS = int(os.environ.get("FIELDS", "1500"))  # for each point of the plot
EXPONENTS = (3, 4, 6, 8, 10, 12)
KINDS = {3: "totally real", 1: "complex"}  # by the number of real embeddings


def two_torsion(signature, exponent):
    """The mean of #Cl[2] at T = 10^exponent, with its interval and its limit."""
    seed = 100 * signature + exponent  # one for each point, so that the points are independent
    found = measure(FIELDS, signature=signature, bound=10**exponent, seed=seed, progress=True)
    return found.estimates["two_torsion"]


# %% Sample the fields, and have PARI find their class groups
means = {r: [two_torsion(r, exponent) for exponent in EXPONENTS] for r in KINDS}

# %% Plot the means beside their limits
figure, axes = plt.subplots(figsize=(7, 4.5), layout="constrained")
for (signature, name), marker in zip(KINDS.items(), "os", strict=True):
    mean, low, high, limit, _ = zip(*means[signature], strict=True)
    bounds = [10.0**exponent for exponent in EXPONENTS]
    (points,) = axes.plot(bounds, mean, marker, label=name)
    axes.vlines(bounds, low, high, points.get_color())
    axes.axhline(limit[0], color=points.get_color(), ls="--", label=f"{name}: limit {limit[0]}")
axes.set(
    xscale="log",
    xlabel="bound T on |disc|",
    ylabel="mean of #Cl[2], with its 95% interval",
    title=f"2-torsion in class groups of cubic fields\n{FIELDS:,} fields for each point, under GRH",
)
figure.legend(loc="outside lower center", ncols=2, frameon=False)
figure.savefig("two_torsion.png", dpi=110)
