"""The names of the pictures in which a student handles a form. See `pictures/study.py`."""

ELLIPSE, MOVES, ARC, RAIN, UNSHEARED = "ellipse", "moves", "arc", "rain", "unsheared"
