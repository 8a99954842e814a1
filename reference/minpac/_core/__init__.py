"""The problem itself: instance, solution and network, and what every other part needs."""
