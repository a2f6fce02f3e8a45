"""The parts of an inspection that cubic and quadratic forms share."""

from flint import arb

from ..arithmetic.integers import decimal
from ..description.findings import InspectionResult
from .action import Matrix


def say_matrix(findings: InspectionResult, matrix: Matrix) -> None:
    """Add the matrix that takes the form to its canonical form as a fact."""
    rows = [[decimal(entry) for entry in row] for row in matrix]
    text = "[" + "; ".join(", ".join(row) for row in rows) + "]"
    findings.say("matrix", "matrix to it", rows, text.replace("-", "−"))


def say_shape(findings: InspectionResult, label: str, x: float, y: arb) -> None:
    """Add the lattice shape x + iy as a fact."""
    findings.shape = (x, min(float(y), 1e300))
    real, imaginary = f"{round(x, 6) + 0:.6f}", y.str(7, radius=False)
    point = f"{real.replace('-', '−')} + {imaginary}i"
    meaning = "the lattice is like ℤ + ℤz for this z, up to turning and scaling"
    findings.say("shape", label, [real, imaginary], f"{point}: {meaning}")
