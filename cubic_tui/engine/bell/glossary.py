"""The glossary entries that quartic and quintic rings share."""

NO_BALL = "its coefficients come from bell curves, so it has no ball"

RING_WORDS = {
    "order": "Such a ring inside a field of the same degree over ℚ. Every sample is one.",
    "maximal order": "The ring of all algebraic integers of a field. To sample maximal orders is "
    "to sample fields.",
    "discriminant": "disc, an integer that measures the size of a ring. Only finitely many orders "
    "have |disc| ≤ T.",
    "signature": "The number r of ways to embed the ring in the real numbers.",
    "trace form": "The quadratic form Tr(x²) on the ring. Its determinant gives the discriminant, "
    "and its signs give the signature.",
}

ATTEMPT_WORDS = {
    "reduced basis": "A basis of a lattice whose vectors are as short as they can be, in turn. "
    "Each lattice shape has just one, up to signs.",
    "bell": "The curve exp(−0.8y²), which takes the place of the box and the ball of cubic rings. "
    "In many dimensions, a ball fills almost none of its box.",
    "weight": "W, the chance with which a draw is kept. It cancels the chance of that draw, and "
    "leaves a bell that treats all orbits alike.",
    "digits": "A random real is drawn a few binary digits at a time. When they cannot decide a "
    "test, their number doubles. So nothing is ever rounded by guess.",
    "T": "The bound on |disc|.",
    "π, ρ": "Random reals between 0 and 1, which toss coins. This π is not 3.14…",
    "z, ℓ, y": "The centre of a coefficient's bell, its width, and how many widths the "
    "coefficient is from the centre.",
    "p": "Always a prime.",
}
