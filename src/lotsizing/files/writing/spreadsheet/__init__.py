"""Workbooks: `cells` become rows of `tables`, which `sheets` packs. The other modules say what goes in."""
