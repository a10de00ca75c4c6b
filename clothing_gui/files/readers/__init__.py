"""Turn a spreadsheet or text file of any supported format into sheets of raw cells."""
