"""How loops over cells are compiled.

Numba's cache sees edits only to a kernel's own file. After editing a function that another file's
kernel calls, touch that file too.
"""

from numba import njit

# Division follows NumPy and raises nothing. A path that raises would keep numba counting the
# references to every array in the innermost loops.
kernel = njit(cache=True, error_model="numpy")
inlined = njit(error_model="numpy", forceinline=True)
"""For a small step of other kernels."""
