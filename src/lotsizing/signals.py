"""Lets a long loop of compiled code be interrupted. This module must never be compiled."""


def notice_signals(*progress: int) -> None:
    """Python runs its signal handlers on entering any of its own functions. Compiled code does not."""
