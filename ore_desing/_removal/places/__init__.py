"""The local theory at one factor of the leading coefficient: at which orders a copy can go, and why."""
