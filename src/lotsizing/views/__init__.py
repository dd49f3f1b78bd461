"""Tables, charts and pages. A view shows values; it never solves."""
