"""The command ``ore-desing``."""
