"""What a `CatalogueResult` of format version 1 names besides itself."""

from lotsizing.files.writing.outcomes import Totals

__all__ = ["Totals"]
