"""Put the explorer's data, charts, script and libraries into one file."""

import base64
import json
import zlib
from pathlib import Path
from typing import Any

import altair as alt
import jinja2
import vl_convert
from markupsafe import Markup

MAX_BYTES = 4_000_000


def page(template: str, stylesheet: str, script: str, contents: dict[str, Any], **variables: object) -> str:
    """The page's text, from the paths of its three source files.

    Args:
        contents: For the script. It goes into the element with the id `contents`, as compressed JSON.
        variables: For the template.
    """
    major, minor, _ = alt.SCHEMA_VERSION.split(".")
    compact = json.dumps(contents, separators=(",", ":"), allow_nan=False)
    layout = jinja2.Template(
        Path(template).read_text("utf-8"), autoescape=True, undefined=jinja2.StrictUndefined
    )
    text = layout.render(
        stylesheet=Markup(Path(stylesheet).read_text("utf-8")),
        vega=Markup(vl_convert.javascript_bundle(vl_version=f"{major}_{minor}")),  # type: ignore[call-arg]
        contents=base64.b64encode(zlib.compress(compact.encode())).decode(),
        script=Markup(Path(script).read_text("utf-8")),
        **variables,
    )
    size = len(text.encode())
    if size > MAX_BYTES:
        raise ValueError(
            f"the explorer would take {size / 1e6:.1f} MB, and may take {MAX_BYTES / 1e6:g}; "
            "build it with fewer values of grid.p or grid.q"
        )
    return text
