"""HEART (Williams 1988) and its marine version, known as SOHRA or MAHRA."""
