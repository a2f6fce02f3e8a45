"""What theory predicts of a sample, and whether the sample agrees."""
