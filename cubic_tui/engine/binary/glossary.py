"""The words and symbols of an attempt, which are the same for forms of either degree."""

PLANE_WORDS = {
    "lattice shape": "A lattice in the plane, up to turning and scaling. Each shape is that of "
    "ℤ + ℤ(x + iy) for some point x + iy with y > 0, and another basis gives another such point.",
    "fundamental domain": "The points x + iy with |x| ≤ ½ and x² + y² ≥ 1. Apart from its edges, "
    "it holds each lattice shape exactly once. Its copies tile the upper half-plane.",
    "arc": "The lower edge of the fundamental domain, on the unit circle. A shape below it occurs "
    "again above it, so a draw below it is rejected.",
    "cusp": "The far top of the fundamental domain, where lattices are long and thin. Past s_max "
    "the ball holds only forms with a = 0, which are reducible, so the attempt stops.",
}

ATTEMPT_WORDS = {
    "draw": "A random point t + is² of the half-plane, with which an attempt starts. It is uniform "
    "for the hyperbolic area dx·dy/y², which a change of basis keeps.",
    "ellipse": "The draw (t, s) stands for the ellipse ((X + tY)/s)² + (sY)² ≤ 1. It fits a form f "
    "if q, a multiple of the mean of f² on it, is small for the discriminant of f.",
    "rain": "Hyperbolic area, pictured as rain that falls with the density 1/y², as the draws do.",
    "ball": "The forms that a draw may accept: those that are small for their discriminant, once "
    "the draw's shear and stretch are undone. It treats all orbits alike.",
    "box": "A sheared box of coefficients around the ball. Its sides are whole numbers, so it is "
    "easy to pick one of its lattice points, which are forms, uniformly.",
    "thinning": "Keeping a box with a chance in proportion to its number of points. Then every "
    "point of every box is equally likely.",
    "slice": "The forms of a box that share their first coefficients, while the last two vary.",
    "patch": "The draws that would accept a given form. Its area decides how often the orbit of "
    "that form comes up.",
    "±X, ±Y": "The changes of sign of X and Y. They keep the fundamental domain, so each piece of "
    "a patch stands for up to four forms.",
    "digits": "A random real is drawn a few binary digits at a time. When they cannot decide a "
    "test, their number, the precision, doubles. So nothing is ever rounded by guess.",
}

SYMBOLS = {
    "T": "The bound on |disc|.",
    "r": "The signature.",
    "R, q": "The radius of the ball, and the squared size of a form, which the ball limits.",
    "τ σ π Δ": "The attempt's random reals, between 0 and 1. This π is not 3.14…",
    "t, s": "The draw: a shear from τ, and a stretch from σ.",
    "λ": "The scale of the box, from R and T.",
    "l′, L′": "The sides of the box, in lattice points, and bounds for them.",
    "δ": "An offset: a whole position along one side of the box, picked by a real Δ.",
    "g": "The form f, with the shear and the stretch undone.",
    "p": "Always a prime.",
}
