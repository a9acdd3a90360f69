"""The OpenAPI description is true, and no request that it suggests breaks the service."""

import pytest
import schemathesis
from hypothesis import given, settings
from hypothesis import strategies as st
from schemathesis import checks

from tests.members import plain_beam

ROUTES = {
    "/v1/check": "post",
    "/v1/report": "post",
    "/v1/audit": "post",
    "/v1/verify": "post",
    "/v1/rules": "get",
    "/health": "get",
}


@pytest.fixture(scope="module")
def schema(service):
    return schemathesis.openapi.from_url(f"{service.url}/openapi.json")


def conforms(case):
    wanted = (
        "not_a_server_error",
        "status_code_conformance",
        "content_type_conformance",
        "response_schema_conformance",
    )
    return case.call_and_validate(checks=[getattr(checks, name) for name in wanted], timeout=60)


def test_only_the_public_routes_are_described(schema):
    schema.validate()
    assert {path: next(iter(methods)) for path, methods in schema.raw_schema["paths"].items()} == ROUTES


@pytest.mark.parametrize("path", ROUTES)
def test_schemathesis_finds_no_fault(schema, path):
    operation = schema[path][ROUTES[path]]
    modes = schemathesis.GenerationMode if ROUTES[path] == "post" else [schemathesis.GenerationMode.POSITIVE]

    @settings(max_examples=20 if ROUTES[path] == "post" else 1)
    @given(st.one_of(operation.as_strategy(generation_mode=mode) for mode in modes))
    def fuzz(case):
        conforms(case)

    fuzz()


@pytest.mark.parametrize("path", ["/v1/check", "/v1/audit"])
def test_the_example_is_answered_as_described(schema, path):
    example = schema.raw_schema["paths"][path]["post"]["requestBody"]["content"]["application/json"]["example"]
    assert conforms(schema[path]["post"].Case(body=example, media_type="application/json")).status_code == 200


def _paths(node, path=()):
    for key, child in node.items() if isinstance(node, dict) else enumerate(node) if isinstance(node, list) else ():
        yield (*path, key)
        yield from _paths(child, (*path, key))


def _with(node, path, value):
    copy = node.copy()
    copy[path[0]] = _with(node[path[0]], path[1:], value) if path[1:] else value
    return copy


SOUND = {"calcsvc": 1, "title": "Beam", "members": [{"id": "B1", **plain_beam()}]}
ODD = (
    st.sampled_from([None, [], {}, [[]], "", 0, -1, "1e308 mm", "0 mm", "-5 kNm", "1 mm2", {"dist": "beta"}])
    | st.text()
)


def test_one_odd_value_in_a_sound_assessment_is_a_result_or_an_input_error(schema):
    """Requests made from the description alone seldom get past the file's first line."""

    @given(st.sampled_from(list(_paths(SOUND))), ODD)
    def fuzz(path, value):
        conforms(schema["/v1/check"]["post"].Case(body=_with(SOUND, path, value), media_type="application/json"))

    fuzz()
