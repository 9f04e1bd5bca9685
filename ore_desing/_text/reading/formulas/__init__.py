"""What a formula means: first its notation, from all its names, and then its value."""
