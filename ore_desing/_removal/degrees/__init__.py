"""Left multiples of least degree in x."""
