"""The panel without a terminal: a login entry starts a watcher, which starts the server.

The watcher runs all day, so it must import nothing heavy.
"""
