"""Writes one director field into a folder in every encoding that VTK and NumPy offer, with their own writers."""
import itertools
import os
import sys

import numpy
from vtkmodules.util.numpy_support import numpy_to_vtk
from vtkmodules.vtkCommonDataModel import vtkImageData
from vtkmodules.vtkIOLegacy import vtkStructuredPointsWriter
from vtkmodules.vtkIOXML import vtkXMLImageDataWriter

os.chdir(sys.argv[1])
k, j, i = numpy.indices((3, 4, 5))
tilt, azimuth = 0.4 + 0.1 * i + 0.05 * k, 0.2 + 0.15 * j
n = numpy.stack([numpy.sin(tilt) * numpy.cos(azimuth), numpy.sin(tilt) * numpy.sin(azimuth), numpy.cos(tilt)], -1)
q = 1.5 * n[..., :, None] * n[..., None, :] - 0.5 * numpy.eye(3)


def image_of(values, name, on_cells=False, role=None):
    image = vtkImageData()
    image.SetDimensions(*(size + on_cells for size in (5, 4, 3)))
    array = numpy_to_vtk(values.reshape(60, -1), deep=True)
    array.SetName(name)
    data = image.GetCellData() if on_cells else image.GetPointData()
    getattr(data, role or "AddArray")(array)
    return image


def write(writer, image, path):
    writer.SetInputData(image)
    writer.SetFileName(path)
    writer.Write()


for mode, packing, header, order in itertools.product(
    ["Ascii", "Binary", "Appended", "Raw"], ["None", "ZLib", "LZ4"], ["UInt32", "UInt64"], ["LittleEndian", "BigEndian"]
):
    writer = vtkXMLImageDataWriter()
    writer.SetEncodeAppendedData(mode != "Raw")
    writer.SetBlockSize(512)
    for setting in [f"DataModeTo{mode.replace('Raw', 'Appended')}", f"CompressorTypeTo{packing}", f"HeaderTypeTo{header}", f"ByteOrderTo{order}"]:
        getattr(writer, "Set" + setting)()
    write(writer, image_of(n, "n"), f"{mode}-{packing}-{header}-{order}.vti")

images = {
    "single": image_of(n.astype("f4"), "n", role="SetVectors"),
    "cells": image_of(n, "n", on_cells=True),
    "nemaktis": image_of(q[..., [0, 1, 2, 0, 0, 1], [0, 1, 2, 1, 2, 2]], "Q"),
    "symmetric": image_of(q[..., [0, 1, 2, 0, 1, 0], [0, 1, 2, 1, 2, 2]], "order", role="SetTensors"),
    "tensor": image_of(q, "order", role="SetTensors"),
}
for name, image in images.items():
    write(vtkXMLImageDataWriter(), image, f"{name}.vti")
    for kind in ["ASCII", "Binary"]:
        writer = vtkStructuredPointsWriter()
        getattr(writer, "SetFileTypeTo" + kind)()
        write(writer, image, f"{name}-{kind}.vtk")

numpy.save("plain.npy", n)
numpy.save("big-endian.npy", n.astype(">f4"))
numpy.save("fortran.npy", numpy.asfortranarray(n))
numpy.savez("stored.npz", director=n, note="text")
numpy.savez_compressed("deflated.npz", velocity=2 * n[::-1], director=n)
numpy.savez("components.npz", nx=n[..., 0], ny=n[..., 1], nz=n[..., 2])
numpy.save("matrices.npy", q)
numpy.save("triangle.npy", q[..., [0, 0, 0, 1, 1, 2], [0, 1, 2, 1, 2, 2]])
numpy.save("single-axes.npy", n[None, ..., None])
numpy.savez("lcsim.npz", PATH=n.transpose(2, 1, 0, 3)[None, :, :, :, None], settings="{}")
x, y, z = numpy.meshgrid(range(5), range(4), range(2, -1, -1))
numpy.savez("meshgrid.npz", X=x, Y=y, Z=z, n=n[z, y, x])

entries = [q[..., a, b] for a, b in [(2, 2), (0, 0), (1, 1), (0, 1), (0, 2), (1, 2)]]
rows = numpy.column_stack([part.ravel() for part in [0.1 * k, 0.1 * i, 0.1 * j, *entries]])
numpy.savetxt("savetxt.dat", rows, header="Relaxed state, run 4\nz x y Q_zz Q_xx Q_yy Q_xy Q_xz Q_yz")

# The first index runs against y, and the second along x.
turned = image_of(n[:, ::-1].transpose(0, 2, 1, 3), "n")
turned.SetDimensions(4, 5, 3)
turned.SetDirectionMatrix(0, 1, 0, -1, 0, 0, 0, 0, 1)
write(vtkXMLImageDataWriter(), turned, "turned.vti")
