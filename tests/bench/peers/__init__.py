"""One module for each program that diamondd is measured against.

Each prepares the peer's input, untimed, and returns the peer's answer with the time it computed.
"""
