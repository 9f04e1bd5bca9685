"""The values of the parameters at which a factor goes."""
