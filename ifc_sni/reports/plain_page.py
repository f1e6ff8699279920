"""The page, with no script, that holds a batch's index or a comparison."""

from typing import Any

from lxml.html import builder, tostring

from ifc_sni.language import say

_STYLE = (
    "body{font:15px system-ui,sans-serif;margin:2em}table{border-collapse:collapse}"
    "td,th{padding:.4em .8em;border-bottom:1px solid #ccc;text-align:left}a{margin-right:.6em}"
    ".fail{background:#fdecea}.refused{background:#fff4e0}"
)


def plain_page(title: str, *content: Any) -> bytes:
    """Return a whole page, with the title as its heading."""
    said = say(title)
    head = builder.HEAD(builder.META(charset="utf-8"), builder.TITLE(said), builder.STYLE(_STYLE))
    body = builder.BODY(builder.H1(said), *content)
    return bytes(tostring(builder.HTML(head, body), doctype="<!doctype html>", encoding="utf-8"))
