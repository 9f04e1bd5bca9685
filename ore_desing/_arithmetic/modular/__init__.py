"""Exact results from images modulo primes, or from values at points."""
