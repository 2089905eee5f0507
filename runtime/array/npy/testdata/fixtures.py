"""Writes the .npy files of this folder with NumPy. Run it from this folder."""

import numpy as np
from numpy.lib import format


def save(name, a, version=None):
    with open(name + ".npy", "wb") as f:
        format.write_array(f, a, version)


table = np.arange(6).reshape(2, 3)
for code in "i1 i2 i4 i8 u1 u2 u4 u8 f4 f8".split():
    save(code, table.astype("<" + code))
save("b1", table % 2 == 1)
save("c8", (table * (1 - 2j)).astype("<c8"))
save("c16", (table * (1 - 2j)).astype("<c16"))
save("c8-big", (table * (1 - 2j)).astype(">c8"))

cube = np.arange(24).reshape(2, 3, 4)
save("cube", cube.astype("<i2"))
save("cube-big", cube.astype(">i2"))
save("cube-fortran", cube.astype("<i2", order="F"))
save("cube-fortran-big", cube.astype(">i2", order="F"))
save("cube-v2", cube.astype("<i2"), (2, 0))
save("cube-v3", cube.astype("<i2"), (3, 0))

save("scalar", np.array(2.5, "<f8"))
save("vector", np.array([1.5, -2], "<f8"))
save("empty", np.zeros((0, 3), "<f8"))

save("half", table.astype("<f2"))
save("text", np.array(["a", "bc"]))
save("fields", np.zeros(2, [("x", "<f8"), ("y", "<i4")]))
