"""The ways in: the worker bridge, the command line and the local server."""
