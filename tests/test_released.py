"""What users stored with an earlier release still opens. The files under released/ are never written again."""

from pathlib import Path

import pytest

import calcsvc

RELEASED = Path(__file__).parent / "released"


def test_an_assessment_of_format_1_is_read():
    (record,) = calcsvc.check(RELEASED / "1" / "beam.yaml", method="none").members
    assert record.code_check.utilisation == pytest.approx(1.35 * 60 / 100)


@pytest.mark.parametrize("name", ["beam.pdf", "beam.docx"])
def test_a_signed_report_of_format_1_is_intact_and_recomputes(name):
    found = calcsvc.verify(RELEASED / "1" / name, recompute=True)
    assert ([signature.intact for signature in found.signatures], found.covered, found.recomputed) == (
        [True],
        True,
        True,
    )
