"""Quintic rings, as quadruples of alternating 5×5 matrices. This sampler is not in the paper."""
