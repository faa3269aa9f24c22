"""Fetch values from FindStat's web API. Sage's own client can wait for ever."""

import json
from concurrent.futures import Future
from threading import Thread
from time import monotonic, sleep
from typing import Any

from ..elements.user_input import read_window_of_any_size
from ..protocols import GroupElement
from ..windows.family import brief, integer
from .domains import element
from .files import Values

TIMEOUT_SECONDS = 15
#: FindStat's identifiers of the two collections, and whether each is signed.
COLLECTIONS = {"Cc0001": False, "Cc0027": True}


class BadReply(Exception):
    """The server failed; the message says how."""


class ServerRefusal(ConnectionError, ValueError):
    """The server's own error. Only its words tell whether the request or the server is at fault."""


def _get(url: str) -> Any:
    """Return the response. A thread waits for it, as a server can also stall in mid-reply."""
    import requests

    response: Future[Any] = Future()

    def ask() -> None:
        try:
            response.set_result(requests.get(url, timeout=2 * TIMEOUT_SECONDS))
        except Exception as error:
            response.set_exception(BadReply(type(error).__name__))

    Thread(target=ask, daemon=True).start()
    deadline = monotonic() + TIMEOUT_SECONDS
    while not response.done():
        if monotonic() > deadline:
            raise BadReply(f"timed out after {TIMEOUT_SECONDS} s")
        sleep(0.02)
    return response.result()


def _entry(identifier: str) -> Any:
    from sage.databases import findstat

    response = _get(f"{findstat.FINDSTAT_API_STATISTICS}{identifier}?fields=Domain,Values")
    try:
        reply = json.loads(response.content)
    except (ValueError, RecursionError):
        reply = None
    match reply:
        case {"error": str(message)} if response.status_code < 500:
            raise ServerRefusal(f"FindStat answers for {identifier}: {message[:500]}")
        case {"error": str(message)}:
            raise BadReply(f"HTTP status {response.status_code}: {message[:500]}")
        case _ if not response.ok:
            raise BadReply(f"HTTP status {response.status_code}")
        case {"included": {"Statistics": dict(entries)}} if identifier in entries:
            return entries[identifier]
    raise BadReply(f"its reply is not FindStat's: {brief(response.text)}")


def _pair(row: Any, signed: bool) -> tuple[GroupElement, int]:
    try:
        text, value = row
        window = read_window_of_any_size(2, True, text)
        if any(window.colors) and not signed:
            raise ValueError("a permutation has no negative entries")
        return element(signed, window), integer(value, "a value")
    except (TypeError, ValueError) as error:
        raise BadReply(f"its reply holds the malformed row {brief(row)}: {error}") from None


def fetch(identifier: str) -> Values:
    match _entry(identifier):
        case {"Domain": str(domain), "Values": list(rows)}:
            if domain not in COLLECTIONS:
                raise ValueError(
                    f"{identifier} is on FindStat's collection {brief(domain)}; "
                    "the collection must be that of permutations or of signed permutations"
                )
            return Values(identifier, [_pair(row, COLLECTIONS[domain]) for row in rows])
    raise BadReply("its reply lacks the collection or the values")
