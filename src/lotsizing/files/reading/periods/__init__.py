"""What a table's labels mean together: a calendar, and each item's timeline."""
