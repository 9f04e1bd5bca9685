"""What goes at each order, the h_n, and the basis B_n of the left multiples."""
