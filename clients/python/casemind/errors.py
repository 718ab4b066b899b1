"""Every failure of a call is one exception, with the API's code."""

from typing import Any

from .generated import GraphQLClientGraphQLMultiError


def error_code(error: GraphQLClientGraphQLMultiError) -> str:
    """The API's code for a failed call, such as NOT_FOUND."""
    return str((error.errors[0].extensions or {}).get("code", "INTERNAL"))


def failure(code: str, message: str) -> GraphQLClientGraphQLMultiError:
    error = {"message": message, "extensions": {"code": code}}
    return GraphQLClientGraphQLMultiError.from_errors_dicts([error])


def _is_withheld(error: dict[str, Any]) -> bool:
    return error.get("extensions", {}).get("code") == "FORBIDDEN" and len(error.get("path", [])) > 1


def data_of(result: dict[str, Any]) -> dict[str, Any]:
    """A guarded field that the role may not read is None, and does not fail the call."""
    data = result.get("data")
    if errors := [error for error in result.get("errors", []) if not (data and _is_withheld(error))]:
        raise GraphQLClientGraphQLMultiError.from_errors_dicts(errors, data)
    if not data:
        raise failure("INTERNAL", "The server sent no data.")
    return data
