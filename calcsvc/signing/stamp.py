"""The visible stamp of a PDF signature."""

import io
import textwrap
from datetime import datetime
from typing import Any

from cryptography import x509
from fontTools import subset
from fontTools.ttLib import TTFont
from fontTools.ttLib.scaleUpem import scale_upem
from pyhanko.pdf_utils.font.api import FontEngine, FontEngineFactory
from pyhanko.pdf_utils.font.opentype import GlyphAccumulator
from pyhanko.pdf_utils.layout import AxisAlignment, Margins, SimpleBoxLayoutRule
from pyhanko.pdf_utils.text import TextBoxStyle
from pyhanko.stamp import TextStampStyle

from calcsvc.files.disk import font_file
from calcsvc.signing import keys

_SIZE = 7


class _StampFont(FontEngineFactory):
    """pyHanko's own font is not embedded, and lacks letters such as Ł."""

    def __init__(self, text: str) -> None:
        font, subsetter = TTFont(font_file("DejaVuSans.ttf")), subset.Subsetter(subset.Options(hinting=False))
        subsetter.populate(text=text)
        subsetter.subset(font)
        scale_upem(font, 1000)  # pyHanko takes every font to have 1000 units to the em
        self._file = io.BytesIO()
        font.save(self._file)

    def create_font_engine(self, writer: Any, obj_stream: Any = None) -> FontEngine:
        return GlyphAccumulator(writer, io.BytesIO(self._file.getvalue()), _SIZE, obj_stream=obj_stream)


def stamp_style(certificate: x509.Certificate, now: datetime) -> tuple[TextStampStyle, dict[str, str]]:
    """The style, and its text as a parameter, so that a "%" in a name stays as it is."""
    lines = [*textwrap.wrap(f"Signed by {keys.holder(certificate)}", 36), f"{now:%Y-%m-%d %H:%M} UTC"]
    if keys.is_trial(certificate):
        lines.append("TRIAL KEY: proves no identity")
    font = _StampFont("".join(lines))
    style = TextStampStyle(
        stamp_text="%(lines)s",
        border_width=0,
        text_box_style=TextBoxStyle(font=font, font_size=_SIZE, leading=10),
        inner_content_layout=SimpleBoxLayoutRule(AxisAlignment.ALIGN_MIN, AxisAlignment.ALIGN_MID, Margins()),
    )
    return style, {"lines": "\n".join(lines)}
