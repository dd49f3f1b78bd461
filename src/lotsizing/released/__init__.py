"""What the pickles of format version 1 name, as migrations to the values of today."""
