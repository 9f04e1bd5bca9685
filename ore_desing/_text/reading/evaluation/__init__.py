"""The value of a formula, computed over the rational numbers with a symbol for each name, and under a budget."""
