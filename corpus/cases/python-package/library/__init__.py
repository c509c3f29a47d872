"""Keeps track of who has borrowed which book."""
__version__ = "1.4"
