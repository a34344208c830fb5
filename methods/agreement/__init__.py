"""How far the experts agree, and whether they draw closer from round to round."""
