"""Results and templates as tables: CSV, Parquet and Excel workbooks."""
