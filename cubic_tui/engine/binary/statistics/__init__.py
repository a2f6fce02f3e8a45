"""Predictions, charts and complete lists of binary forms. The sampler needs none of them."""
