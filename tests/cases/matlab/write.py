"""Writes the field of tests/support/field-files.ts with SciPy, which the tests do not need otherwise."""
import numpy
from scipy.io import savemat

i, j, k = numpy.indices((5, 4, 3))
tilt, azimuth = 0.4 + 0.1 * i + 0.05 * k, 0.2 + 0.15 * j
nx, ny, nz = numpy.sin(tilt) * numpy.cos(azimuth), numpy.sin(tilt) * numpy.sin(azimuth), numpy.cos(tilt)

savemat("plain.mat", {"n": numpy.stack([nx, ny, nz], -1), "note": "text", "K": 6e-12})
savemat("structure.mat", {"state": {"nx": nx, "ny": ny, "nz": nz}}, do_compression=True)
grids = {"X": i, "Y": j, "Z": k, "nx": nx, "ny": ny, "nz": nz}
savemat("meshgrid.mat", {name: array.transpose(1, 0, 2) for name, array in grids.items()}, do_compression=True)
