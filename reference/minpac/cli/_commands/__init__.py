"""The command NAME is ``command`` in the module NAME."""
