"""What reading and the rules have in common: graphs, records, numbers, limits and outcomes."""
