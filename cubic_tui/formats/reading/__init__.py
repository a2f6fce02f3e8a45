"""Reading saved samples. `reader.load` is the way in."""
