"""Experts' answers as they stand in sheets made elsewhere. Nothing here touches the database.

``matrices``, ``tables`` and ``longform`` each find the cells of one layout, and say what each cell
is about. ``reading`` puts those parts together into whole answers, and checks them.
"""
