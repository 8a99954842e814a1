"""The tree of cases, and the steps of the certificate that it becomes."""
