"""The rules of docs/certificates.md. They see records, never JSON. What fails is rejected."""
