"""Carries on after a server was away."""

import asyncio
import random
import time
from collections.abc import AsyncGenerator, Awaitable, Callable
from contextlib import aclosing
from typing import TypeVar

from .errors import error_code, failure
from .generated import GraphQLClientGraphQLMultiError

T = TypeVar("T")

LONGEST_WAIT = 5
# A connection that lasted this many seconds counts as a success, even if it carried nothing.
STEADY = 10


async def _wait(error: GraphQLClientGraphQLMultiError, waits: list[float], retry_for: float) -> None:
    """Waits, or raises the error if it is final or the time is up."""
    if error_code(error) not in ("UNAVAILABLE", "RATE_LIMITED"):
        raise error
    asked = (error.errors[0].extensions or {}).get("retryAfter")
    wait = asked or min(LONGEST_WAIT, 0.1 * 2 ** min(len(waits), 10)) * random.uniform(0.5, 1.5)
    if sum(waits) + wait > retry_for:
        raise error
    waits.append(wait)
    await asyncio.sleep(wait)


async def retrying(call: Callable[[], Awaitable[T]], retry_for: float) -> T:
    """Only for a call that is safe to repeat."""
    waits: list[float] = []
    while True:
        try:
            return await call()
        except GraphQLClientGraphQLMultiError as error:
            await _wait(error, waits, retry_for)


async def resuming(
    subscribe: Callable[[T | None], AsyncGenerator[T, None]], is_last: Callable[[T], bool], retry_for: float
) -> AsyncGenerator[T, None]:
    """One unbroken stream over many connections. `subscribe` is given the last result that was delivered."""
    last: T | None = None
    waits: list[float] = []
    while True:
        opened_at = time.monotonic()
        try:
            async with aclosing(subscribe(last)) as results:
                async for last in results:
                    waits.clear()
                    yield last
                    if is_last(last):
                        return
            raise failure("UNAVAILABLE", "The server closed the stream.")
        except GraphQLClientGraphQLMultiError as error:
            if time.monotonic() - opened_at > STEADY:
                waits.clear()
            await _wait(error, waits, retry_for)
