"""The code shared by the quartic and quintic samplers, which draw coefficients from bell curves."""
