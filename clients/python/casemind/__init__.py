"""A typed client for Casemind. Its operations, inputs and results are in `casemind.generated`."""

import re
import uuid
from collections.abc import AsyncIterator
from typing import Any

import httpx

from .generated import AskInput, Client, GraphQLClientGraphQLMultiError, Visibility

__all__ = ["Casemind", "error_code"]


def error_code(error: GraphQLClientGraphQLMultiError) -> str:
    """The API's code for a failed call, such as NOT_FOUND."""
    return str((error.errors[0].extensions or {}).get("code", "INTERNAL"))


def _is_withheld(error: Any) -> bool:
    return (error.extensions or {}).get("code") == "FORBIDDEN" and len(error.path or []) > 1


class Casemind(Client):
    """The generated client, signed in over HTTP and WebSocket alike."""

    def __init__(self, url: str, key: str, timeout: float = 300) -> None:
        endpoint = re.sub(r"/(graphql/?)?$", "", url) + "/graphql"
        credential = {"authorization": f"Bearer {key}"}
        super().__init__(
            url=endpoint,
            http_client=httpx.AsyncClient(headers=credential, timeout=timeout),
            ws_url=re.sub(r"^http", "ws", endpoint),
            ws_connection_init_payload=credential,
        )

    def get_data(self, response: httpx.Response) -> dict[str, Any]:
        """A guarded field that the role may not read is None, and does not fail the call."""
        if not response.is_success and "json" in response.headers.get("content-type", ""):
            raise GraphQLClientGraphQLMultiError.from_errors_dicts(response.json()["errors"])
        try:
            return super().get_data(response)
        except GraphQLClientGraphQLMultiError as failure:
            if failure.data and all(map(_is_withheld, failure.errors)):
                return failure.data
            raise

    async def ask(
        self, session_id: str, message: str, visibility: Visibility = Visibility.STANDARD
    ) -> AsyncIterator[Any]:
        """Asks, and yields the run's events to its end. Tell them apart by `typename__`."""
        question = AskInput(session_id=session_id, message=message, idempotency_key=str(uuid.uuid4()))
        run = (await self.start_run(question)).ask
        async for result in self.run_events(run.id, visibility=visibility):
            yield result.run_events
