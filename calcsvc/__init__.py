"""Code checks, reliability indices and signed calculation sheets for existing structures.

What this module exports is the whole public API.
"""

# `api` imports the subpackage `report`, so the function of that name is bound last, and stays.
from calcsvc.api import check, load, report, sign, verify
from calcsvc.assessment.file import Assessment
from calcsvc.errors import InputError
from calcsvc.record import CodeCheck, Quantity, Record, Reliability, Results
from calcsvc.signing.status import Signature, Verification
from calcsvc.version import __version__

__all__ = [
    "Assessment",
    "CodeCheck",
    "InputError",
    "Quantity",
    "Record",
    "Reliability",
    "Results",
    "Signature",
    "Verification",
    "__version__",
    "check",
    "load",
    "report",
    "sign",
    "verify",
]
