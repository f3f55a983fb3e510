"""The shallow-water model of a strait (Firdaus 2021, chapters 4 and 5), and its link to cost."""
