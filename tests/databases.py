"""A database on the tests' own PostgreSQL server, and a way to lose the connection to it."""

import math
import select
import socket
import threading
from contextlib import contextmanager, suppress
from dataclasses import dataclass
from urllib.parse import urlsplit

from adbc_driver_postgresql import dbapi

PATIENCE_SECONDS = 30


@dataclass
class Database:
    address: str

    @property
    def password(self):
        return urlsplit(self.address).password

    def connect(self):
        return dbapi.connect(self.address, autocommit=True)

    def run(self, *statements):
        with self.connect() as connection, connection.cursor() as cursor:
            for statement in statements:
                cursor.execute(statement)

    def table(self, query):
        with self.connect() as connection, connection.cursor() as cursor:
            cursor.execute(query)
            return cursor.fetch_arrow_table()

    def rows(self, query):
        return [tuple(row.values()) for row in self.table(query).to_pylist()]

    def load(self, name, frame):
        with self.connect() as connection, connection.cursor() as cursor:
            cursor.adbc_ingest(name, frame)

    @contextmanager
    def lost_in_copy(self, name, byte_count):
        """An address whose connection is cut this many bytes into the COPY statement that has `name`."""
        server = urlsplit(self.address)

        def pass_on(near, far):
            left = math.inf
            while left > 0 and (ready := select.select([near, far], [], [], PATIENCE_SECONDS)[0]):
                if not (chunk := ready[0].recv(min(left, 65536))):
                    return
                (far if ready[0] is near else near).sendall(chunk)
                begins = ready[0] is near and b"COPY " in chunk and name.encode() in chunk
                left = byte_count if begins else left - len(chunk)

        def relay(listener):
            # The driver first makes a connection of its own, to list the server's types.
            for _ in range(2):
                with (
                    suppress(OSError),
                    listener.accept()[0] as near,
                    socket.create_connection((server.hostname, server.port)) as far,
                ):
                    pass_on(near, far)

        with socket.create_server(("127.0.0.1", 0)) as listener:
            listener.settimeout(PATIENCE_SECONDS)
            thread = threading.Thread(target=relay, args=[listener])
            thread.start()
            yield self.address.replace(
                f"{server.hostname}:{server.port}", f"127.0.0.1:{listener.getsockname()[1]}"
            )
            thread.join()
