"""Polynomials in x and the parameters, kept as one numerator over one denominator."""
