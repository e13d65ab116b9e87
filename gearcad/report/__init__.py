"""Tables, plots and the interactive page. Importing this package loads no plotting library."""
