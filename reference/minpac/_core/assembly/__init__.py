"""The one step that turns raw records, from a file or a networkx graph, into a network."""
