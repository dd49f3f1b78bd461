"""The paper's claims, examined inside a run: on its levels, and in real money, as the paper has them."""
