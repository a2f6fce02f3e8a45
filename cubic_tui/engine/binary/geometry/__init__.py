"""The pictures of binary forms: the box, a slice of the box, and the patch of a form.

The patch of a form is the set of draws (t, s) whose ball holds the form. This package is for
display only, so it may use floats: no decision of the sampler rests on it.
"""
