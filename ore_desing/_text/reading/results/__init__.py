"""From the value of a formula to an object of Sage, in the user's algebra or in one that is made for it."""
