"""An edition's tables as a workbook, and an edited workbook as an amendment layer."""
