"""A round's results as tables and charts, written to one page and one workbook."""
