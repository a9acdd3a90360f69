"""A PDF from anyone, opened so that its streams cannot inflate without bound."""

import io
import warnings

with warnings.catch_warnings(action="ignore"):  # pyHanko imports algorithms that cryptography has deprecated
    from pyhanko.pdf_utils.decode_limits import DecodeLimits, DocumentDecodeBudget, StreamDecodeLimits
    from pyhanko.pdf_utils.misc import PdfDecodeLimitError
    from pyhanko.pdf_utils.reader import PdfFileReader

from calcsvc.errors import InputError
from calcsvc.files.disk import MEGABYTE

_LIMITS = DecodeLimits(
    per_stream=StreamDecodeLimits(max_output_size=64 * MEGABYTE),
    document_budget=DocumentDecodeBudget(base_allowance=128 * MEGABYTE, max_ratio=2),
)


def open_pdf(content: bytes) -> PdfFileReader:
    """Objects are read when they are used, so a damaged file can raise anything, now or later."""
    return PdfFileReader(io.BytesIO(content), decode_limits=_LIMITS)


def refuse_if_bomb(error: BaseException | None) -> None:
    while error:
        if isinstance(error, PdfDecodeLimitError):
            raise InputError("a stream in it inflates too far, like a zip bomb; such a file is not read") from None
        error = error.__cause__ or error.__context__
