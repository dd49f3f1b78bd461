"""Reading problems from files, and writing plans to them."""
