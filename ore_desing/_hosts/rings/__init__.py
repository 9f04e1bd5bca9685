"""The only code that knows the rings that users build. It translates them into those of ``_arithmetic``, and back."""

from .base_ring import BaseRing
from .scalars import UnsupportedRingError
from .tower import Tower

__all__ = ["BaseRing", "Tower", "UnsupportedRingError"]
