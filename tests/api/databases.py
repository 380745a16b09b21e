"""The databases of a PostgreSQL that the tests have started, and SQL on them."""
import contextlib
import itertools

import psycopg2

NUMBERS = itertools.count()


class Link:
    """A connection that is used as one of sqlite3 is. Each statement commits by itself."""

    def __init__(self, url):
        self.connection = psycopg2.connect(url)
        self.connection.autocommit = True

    def execute(self, statement, values=None):
        cursor = self.connection.cursor()
        cursor.execute(statement, values)
        return cursor

    def __enter__(self):
        return self

    def __exit__(self, *_):
        self.connection.close()


def query(url, statement, *values):
    """Runs one statement, and returns its rows, if it has any."""
    with Link(url) as link:
        cursor = link.execute(statement, values or None)
        return cursor.fetchall() if cursor.description else None


@contextlib.contextmanager
def new_database(server, options=""):
    """Gives the URL of an empty database."""
    name = f"test_{next(NUMBERS)}"
    query(server.url(), f"CREATE DATABASE {name} {options}")
    yield server.url(name)
    query(server.url(), f"DROP DATABASE {name} WITH (FORCE)")


@contextlib.contextmanager
def new_schema(server):
    """Gives the URL of an empty schema, which is much quicker to make than a database."""
    name = f"test_{next(NUMBERS)}"
    query(server.url(), f"CREATE SCHEMA {name}")
    yield f"{server.url()}?options=-csearch_path%3D{name}"
    query(server.url(), f"DROP SCHEMA {name} CASCADE")
