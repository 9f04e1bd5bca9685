"""A checked question about one operator: the route that answers it, and the reasons for the answer."""
