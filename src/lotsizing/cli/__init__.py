"""The `lotsizing` command. Each `NAME_command` module has a Typer callback named `command`."""
