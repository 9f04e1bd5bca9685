"""What the user calls: the command, the functions and methods, and the checked problems behind them."""
