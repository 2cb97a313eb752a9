"""Head-driven parsing: head rules, and Model 1 of Collins (1999) with its chart decoder."""
