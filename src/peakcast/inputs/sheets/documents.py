"""Parse JSON and XML, within limits, to one kind of tree: dicts, lists and text."""

import json
import re
from collections.abc import Iterator
from typing import Any, NoReturn
from xml.parsers import expat

from peakcast.inputs import limits
from peakcast.inputs.files.members import Member
from peakcast.inputs.options import Options
from peakcast.problems import InputError, Problem
from peakcast.text.decoding import Decoder, UnreadableTextError

# An element's text, where it has attributes or children too.
TEXT = "value"


class LimitError(InputError):
    """The file is refused whatever its name, since it could not be looked into."""


def check_limit(file: str, count: int, limit: int, what: str) -> None:
    if count > limit:
        message = f"The file has more than the limit of {limit:,} {what}."
        raise LimitError([Problem(file, message, "Split it, or export it as CSV or Parquet.")])


def document_text(member: Member, options: Options, marks: str) -> str:
    """The marks bound the memory that parsing can take, and are counted before it starts."""
    check_limit(member.file, member.size, limits.MAX_DOCUMENT_BYTES, "bytes of JSON, XML or HTML")
    with member.open() as stream:
        content = stream.read()
    count = sum(content.count(mark.encode()) for mark in marks)
    check_limit(member.file, count, limits.MAX_DOCUMENT_MARKS, "tags and values")
    try:
        return Decoder(options.country).document(content)
    except UnreadableTextError as error:
        raise InputError([Problem(member.file, error.message, error.remedy)]) from None


def json_tree(member: Member, options: Options) -> Any:
    """Numbers stay as they were written. Several values, as in JSON Lines, make a list."""
    text = document_text(member, options, ",[{")
    decoder = json.JSONDecoder(parse_float=str, parse_int=str, parse_constant=str)
    values, at, filled = list[Any](), 0, re.compile(r"\S")
    try:
        while following := filled.search(text, at):
            check_limit(member.file, len(values), limits.MAX_DOCUMENT_MARKS, "tags and values")
            value, at = decoder.raw_decode(text, following.start())
            values.append(value)
    except json.JSONDecodeError as error:
        _refuse_damage(member, "JSON", error.msg, error.lineno)
    except RecursionError:
        _check_depth(member, limits.MAX_DOCUMENT_DEPTH + 1)
    level, depth = values, 0
    while level := [node for node in level if isinstance(node, dict | list)]:
        _check_depth(member, depth := depth + 1)
        level = [child for node in level for child in (node.values() if isinstance(node, dict) else node)]
    return values[0] if len(values) == 1 else values


def xml_tree(member: Member, options: Options) -> dict[str, Any]:
    """Prefixes are dropped, attributes are like children, and children of one name make a list."""
    text = document_text(member, options, "<=")
    opened: list[tuple[dict[str, Any], list[str]]] = [({}, [])]

    def start(tag: str, attributes: dict[str, str]) -> None:
        _check_depth(member, len(opened))
        own = {_bare(name): value for name, value in attributes.items() if not name.startswith("xmlns")}
        opened.append((own, []))

    def end(tag: str) -> None:
        own, pieces = opened.pop()
        content = "".join(pieces).strip()
        node = content if not own else own | {TEXT: content} if content else own
        siblings, name = opened[-1][0], _bare(tag)
        if isinstance(siblings.get(name), list):
            siblings[name].append(node)
        else:
            siblings[name] = [siblings[name], node] if name in siblings else node

    def declared(*_: Any) -> None:
        # Entities can name other files, or expand without end. No publisher's data needs them.
        message = "The XML declares entities or default attributes, which are never resolved."
        raise LimitError([Problem(member.file, message, "Remove its DOCTYPE, or export it as CSV.")])

    parser = expat.ParserCreate("utf-8")
    parser.buffer_text = True
    parser.StartElementHandler, parser.EndElementHandler = start, end
    parser.CharacterDataHandler = lambda piece: opened[-1][1].append(piece)
    parser.EntityDeclHandler = parser.AttlistDeclHandler = parser.SkippedEntityHandler = declared
    try:
        parser.Parse(text.lstrip(), True)
    except expat.ExpatError as error:
        _refuse_damage(member, "XML", expat.ErrorString(error.code), error.lineno)
    return opened[0][0]


def children(node: Any, *path: str) -> Iterator[Any]:
    """Everything at this path below a node, whether each step has one child or several.

    >>> list(children({"a": [{"b": "1"}, {"b": ["2", "3"]}, "text"]}, "a", "b"))
    ['1', '2', '3']
    """
    if isinstance(node, list):
        for entry in node:
            yield from children(entry, *path)
    elif not path:
        yield node
    elif isinstance(node, dict) and path[0] in node:
        yield from children(node[path[0]], *path[1:])


def text_at(node: Any, *path: str) -> str:
    found = next(children(node, *path), "")
    return str(found.get(TEXT, "") if isinstance(found, dict) else found)


def _bare(name: str) -> str:
    return name.rpartition(":")[2]


def _check_depth(member: Member, depth: int) -> None:
    check_limit(member.file, depth, limits.MAX_DOCUMENT_DEPTH, "levels of nesting")


def _refuse_damage(member: Member, kind: str, reason: str, line: int) -> NoReturn:
    message = f"The {kind} is damaged or cut short: {reason.lower()}."
    raise InputError([Problem(member.file, message, "Download it again.", line)]) from None
