"""The notations for matrices. Each finds the entries among the tokens, and leaves their arithmetic to the parser."""
