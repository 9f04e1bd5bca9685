"""Gcds, factors and modular quotients in K[x], with one class for each kind of field K."""
