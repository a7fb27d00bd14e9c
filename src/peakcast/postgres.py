"""Connect to PostgreSQL, and keep an address's password out of everything that is shown or stored."""

import re
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from typing import Any

from peakcast.problems import InputError, Problem

Cursor = Any
DEFAULT_SCHEMA = "peakcast"
CONNECT_SECONDS = 20
REMEDY = (
    "Write it as postgresql://user@host:5432/database, with any password percent-encoded or in PGPASSWORD."
)
ADDRESS = re.compile(
    r"""(?P<scheme>postgres(?:ql)?://)
    (?:(?P<user>[^:@/?]*)(?::[^@/]*)?@)?
    (?P<place>(?:(?:[\w.%-]+|\[[\w:]+\])(?::\d+)?(?:,|(?=[/?]|$)))*(?:/[^@?]*)?)
    (?:\?[^@]*)?""",
    re.VERBOSE,
)


class DatabaseError(OSError):
    """The server refused something, or was lost."""


def is_address(text: str) -> bool:
    """Even a mistyped one, which must not be taken for a path and shown."""
    return bool(re.search(r"(?i)^\s*postgres\w*:|\w\w://|\bpassword *=", text))


def without_secrets(address: str) -> str:
    """Raises ValueError, which repeats none of it, if it is not plain where the password ends.

    >>> without_secrets("postgresql://me:hunter2@db:5432/grid?sslpassword=hunter3")
    'postgresql://me@db:5432/grid'
    """
    parts = ADDRESS.fullmatch(address.strip())
    if not parts:
        raise ValueError(REMEDY)
    scheme, user, place = parts.groups()
    return f"{scheme}{user}@{place}" if user else scheme + place


@contextmanager
def transaction(address: str) -> Iterator[Cursor]:
    """Commits at the end, or else leaves the database as it was."""
    shown = without_secrets(address)
    try:
        import pyarrow as pa
        from adbc_driver_postgresql import dbapi
    except ImportError:
        remedy = "Install peakcast with its extra: `pip install '.[postgres]'`."
        raise InputError([Problem(shown, "PostgreSQL's driver is not installed.", remedy)]) from None
    address = address.strip()
    if "connect_timeout=" not in address:
        address += f"{'&' if '?' in address.rpartition('@')[2] else '?'}connect_timeout={CONNECT_SECONDS}"
    connection = None
    try:
        connection = dbapi.connect(address)
        with connection.cursor() as cursor:
            yield cursor
        connection.commit()
    except (dbapi.Error, pa.ArrowException, OSError) as error:
        reason = " ".join(str(error).partition("Query was:")[0].split())
        # These are the messages in which the driver quotes part of the address.
        if connection is None and re.search(r"URI|percent-encoded|found in \"", reason):
            reason = f"The address is not valid. {REMEDY}"
        raise DatabaseError(f"{shown}: {reason}") from None
    finally:
        # A lost connection cannot even be closed.
        with suppress(dbapi.Error):
            if connection:
                connection.close()
