"""The workflow writes English. This translates it as a page is written or a figure is saved."""
