"""The offline questionnaire: one expert's questions as a workbook, and the answers read back.

``layouts`` says which cells each kind of question has, ``marks`` holds the hidden text by which a
workbook and its rows are known again, ``writing`` makes the file and ``reading`` takes it apart.
What is read are entries, the same as a form's, so the validators are the same too.
"""
