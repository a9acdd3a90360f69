"""The page's files and its private routes, none of which is in the OpenAPI description."""

import mimetypes
from typing import Annotated, Any

from fastapi import APIRouter, FastAPI, Query, Request, Response
from starlette.exceptions import HTTPException

from calcsvc.files.disk import bundled, font_file
from calcsvc.service.exchange import Exchange, response
from calcsvc.service.page import jobs
from calcsvc.service.page.forms import form_data
from calcsvc.service.replies import as_json

_FONTS = ("STIXGeneral.ttf", "STIXGeneralItalic.ttf")
# Not left to `mimetypes` alone, since on Windows the registry may call a script plain text.
_TYPES = {".js": "text/javascript", ".css": "text/css", ".html": "text/html", ".ttf": "font/ttf"}


def add_page(app: FastAPI, exchange: Exchange, catalogue: dict[str, Any]) -> None:
    router, templates = APIRouter(include_in_schema=False), bundled("templates")
    paths = [*(templates / "web").iterdir(), templates / "sheet.css", *map(font_file, _FONTS)]
    # Read once, so that no request names a file on the disk.
    files = {p.name: (p.read_bytes(), _TYPES.get(p.suffix) or mimetypes.guess_type(p)[0]) for p in paths if p.is_file()}
    forms = as_json(form_data(catalogue))

    @router.get("/")
    async def index() -> Response:
        return await static("index.html")

    @router.get("/page/static/{name}")
    async def static(name: str) -> Response:
        if name not in files:
            raise HTTPException(404)
        return Response(files[name][0], media_type=files[name][1])

    @router.get("/page/forms")
    async def get_forms() -> Response:
        return response(forms)

    @router.post("/page/outline")
    async def outline(request: Request) -> Response:
        return await exchange(request, jobs.outline, None)

    @router.post("/page/results")
    async def results(request: Request, options: Annotated[jobs.ViewOptions, Query()]) -> Response:
        return await exchange(request, jobs.results, options)

    @router.post("/page/audit")
    async def audit(request: Request) -> Response:
        return await exchange(request, jobs.audit, None)

    @router.get("/page/rule")
    async def rule(request: Request, name: str) -> Response:
        return await exchange(request, jobs.rule, name)

    app.include_router(router)
