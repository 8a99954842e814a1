"""The two ways in which a check fails. docs/certificates.md lists the reason codes."""


class CertificateError(ValueError):
    """The certificate was not accepted.

    ``code`` names the broken rule and never changes. ``place`` is a JSON path into the
    certificate, or a line of one of the two files. ``reason`` is a sentence for people.
    """

    def __init__(self, code: str, place: str, reason: str) -> None:
        super().__init__(code, place, reason)
        self.code = code
        self.place = place
        self.reason = reason

    def __str__(self) -> str:
        return f"{self.place}: {self.reason} [{self.code}]"


class Malformed(CertificateError):
    """The instance or the certificate is not written as the format demands."""


class Rejected(CertificateError):
    """The certificate can be read, but does not establish its claim about this instance."""
