"""LOTSIZING_DEEP=1 asks for the larger boxes and samples."""

import os

DEEP = os.environ.get("LOTSIZING_DEEP") == "1"
