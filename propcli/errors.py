"""The errors that reach users."""


class CaseError(ValueError):
    """Bad input. Each of `problems` names a place, a cause and a remedy."""

    def __init__(self, *problems: str) -> None:
        super().__init__(*problems)
        self.problems = problems

    def __str__(self) -> str:
        return "\n".join(self.problems)


class UnusableError(ValueError):
    """Input that cannot be used. A solver raises it with `subject` in its own terms, which the model turns to a key."""

    def __init__(self, subject: str, message: str) -> None:
        super().__init__(subject, message)
        self.subject = subject
        self.message = message

    def __str__(self) -> str:
        return f"{self.subject} {self.message}"


class RefusalError(UnusableError):
    """Input that cannot be used, raised where its file and line are not known. `key` is its place in the case."""

    @property
    def key(self) -> str:
        return self.subject


class NoSolutionError(Exception):
    """Valid input for which a result does not exist or was not found.

    `cause` is the same for errors of one kind. It need be given only where the message holds figures.
    """

    def __init__(self, message: str, cause: str = "") -> None:
        super().__init__(message)
        self.cause = cause or message
