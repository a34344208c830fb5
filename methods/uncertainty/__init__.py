"""How sure a result is, and whose answers it depends on."""
