"""The user's functions. They check their arguments, convert, and leave the mathematics to other packages."""
