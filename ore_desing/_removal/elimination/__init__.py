"""Relations among the rows L, ∂L, ∂²L, … modulo a power of one prime polynomial, in any algebra."""
