"""Plans as CSV, JSON and workbooks. Every number is written from integers, so that none is rounded."""
