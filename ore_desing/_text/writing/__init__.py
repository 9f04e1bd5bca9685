"""The writer. Its text means the same in the target system, or it comes with a doubt that says how it does not."""

from .operators import STYLES, operator_text

__all__ = ["STYLES", "operator_text"]
