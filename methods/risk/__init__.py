"""From HEPs to a verdict, and what would lower them (after Akyuz and Celik 2015)."""
