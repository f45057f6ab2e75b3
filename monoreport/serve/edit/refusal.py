"""The answer to a request that is not carried out."""

from http import HTTPStatus

from monoreport.text import Text


class Refusal(Exception):
    """Why, in words for the page to show."""

    def __init__(self, status: HTTPStatus, reason: Text | str) -> None:
        super().__init__(status, reason)
        self.status = status
        self.reason = reason
