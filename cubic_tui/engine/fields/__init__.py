"""Class groups of sampled fields: PARI finds them, and their means stand beside their limits."""
