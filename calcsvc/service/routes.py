"""The public routes."""

from typing import Annotated, Any

from fastapi import APIRouter, Query, Request, Response

from calcsvc.service import description, jobs
from calcsvc.service.description import answers, body
from calcsvc.service.exchange import Exchange, response
from calcsvc.service.options import AuditOptions, CheckOptions, ReportOptions, VerifyOptions
from calcsvc.service.replies import as_json
from calcsvc.version import __version__


def public_routes(exchange: Exchange, catalogue: dict[str, Any]) -> APIRouter:
    router = APIRouter(generate_unique_id_function=lambda route: route.name)
    assessment, listed = body("assessment", "members", "files"), as_json(catalogue)

    @router.post("/v1/check", response_model=description.Results, responses=answers(), openapi_extra=assessment)
    async def check(request: Request, options: Annotated[CheckOptions, Query()]) -> Response:
        """What `calcsvc check --json` prints. A member that fails is a result, not an error."""
        return await exchange(request, jobs.check, options)

    @router.post("/v1/report", response_class=Response, responses=answers(*jobs.MEDIA_TYPES), openapi_extra=assessment)
    async def report(request: Request, options: Annotated[ReportOptions, Query()]) -> Response:
        """The unsigned report, or the results as a table, worst first."""
        return await exchange(request, jobs.report, options)

    @router.post(
        "/v1/audit",
        response_model=description.Audit,
        responses=answers("pdf", "docx"),
        openapi_extra=body("assessment", "files"),
    )
    async def audit(request: Request, options: Annotated[AuditOptions, Query()]) -> Response:
        """What `calcsvc audit --json` prints, or the audit report."""
        return await exchange(request, jobs.audit, options)

    @router.post(
        "/v1/verify",
        response_model=description.Verification,
        responses=answers(),
        openapi_extra=body("document", "trust"),
    )
    async def verify(request: Request, options: Annotated[VerifyOptions, Query()]) -> Response:
        """What `calcsvc verify --json` prints. Read `ok`: a document that is not verified is answered with 200 too."""
        return await exchange(request, jobs.verify, options)

    @router.get(
        "/v1/rules",
        response_model=description.Rules,
        responses=answers(calculates=False),
        openapi_extra=description.token(),
    )
    async def rules() -> Response:
        """What `calcsvc rules list --json` prints."""
        return response(listed)

    @router.get("/health")
    async def health() -> description.Health:
        """Answers even when all workers are busy, and needs no token."""
        return description.Health(status="ok", version=__version__)

    return router
