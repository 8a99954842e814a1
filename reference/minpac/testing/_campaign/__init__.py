"""A campaign: its phases, its workers, its state and its report."""
