"""Writes one ramp of 150 x 90 pixels into a folder in several kinds of TIFF, with the libtiff inside VTK."""
import itertools
import os
import sys

import numpy
from vtkmodules.util.numpy_support import numpy_to_vtk
from vtkmodules.vtkCommonDataModel import vtkImageData
from vtkmodules.vtkIOImage import vtkTIFFWriter

os.chdir(sys.argv[1])
y, x = numpy.indices((90, 150))
levels = (x * x + 7 * y * (x > 40)) % 256
kinds = {
    "grey": levels.astype("u1"),
    "deep": (257 * levels).astype("u2"),
    "rgb": numpy.stack(3 * [levels], -1).astype("u1"),
    "float": (levels / 255).astype("f4"),
}
for (kind, values), packing in itertools.product(kinds.items(), ["NoCompression", "PackBits", "Deflate", "LZW"]):
    image = vtkImageData()
    image.SetDimensions(150, 90, 1)
    image.GetPointData().SetScalars(numpy_to_vtk(values.reshape(150 * 90, -1), deep=True))
    writer = vtkTIFFWriter()
    getattr(writer, "SetCompressionTo" + packing)()
    writer.SetInputData(image)
    writer.SetFileName(f"{kind}-{packing}.tif")
    writer.Write()
