"""`python -m lotsizing` is the `lotsizing` command."""

from lotsizing.cli.main import main

if __name__ == "__main__":
    main()
