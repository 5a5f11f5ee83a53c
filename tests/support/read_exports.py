"""Prints what VTK's, NumPy's and Python's own readers find in each file named, as JSON."""
import csv
import json
import sys
from xml.etree import ElementTree

import numpy
from vtkmodules.util.numpy_support import vtk_to_numpy
from vtkmodules.vtkFiltersVerdict import vtkCellSizeFilter
from vtkmodules.vtkIOXML import vtkXMLImageDataReader, vtkXMLUnstructuredGridReader


def vti(path):
    reader = vtkXMLImageDataReader()
    reader.SetFileName(path)
    reader.Update()
    image = reader.GetOutput()
    points = image.GetPointData()
    arrays = [points.GetArray(at) for at in range(points.GetNumberOfArrays())]
    return {
        "cells": image.GetDimensions(),
        "spacing": image.GetSpacing(),
        "origin": image.GetOrigin(),
        "time": image.GetFieldData().GetArray("TimeValue").GetValue(0),
        "arrays": {array.GetName(): vtk_to_numpy(array).ravel().tolist() for array in arrays},
    }


def vtu(path):
    reader = vtkXMLUnstructuredGridReader()
    reader.SetFileName(path)
    reader.Update()
    grid = reader.GetOutput()
    sizes = vtkCellSizeFilter()
    sizes.SetInputData(grid)
    sizes.Update()
    measured = sizes.GetOutput().GetCellData()
    points = grid.GetPointData()
    arrays = [points.GetArray(at) for at in range(points.GetNumberOfArrays())]
    return {
        "points": vtk_to_numpy(grid.GetPoints().GetData()).ravel().tolist(),
        "types": [grid.GetCellType(at) for at in range(grid.GetNumberOfCells())],
        "areas": vtk_to_numpy(measured.GetArray("Area")).tolist(),
        "volumes": vtk_to_numpy(measured.GetArray("Volume")).tolist(),
        "time": grid.GetFieldData().GetArray("TimeValue").GetValue(0),
        "arrays": {array.GetName(): vtk_to_numpy(array).ravel().tolist() for array in arrays},
    }


def npz(path):
    return {name: {"shape": array.shape, "values": array.ravel().tolist()} for name, array in numpy.load(path).items()}


def table(path):
    with open(path, newline="", encoding="utf-8") as file:
        return list(csv.reader(file))


READERS = {
    "vti": vti,
    "vtu": vtu,
    "npz": npz,
    "csv": table,
    "txt": lambda path: numpy.loadtxt(path).tolist(),
    "pvd": lambda path: [entry.attrib for entry in ElementTree.parse(path).iter("DataSet")],
}
print(json.dumps([READERS[path[-3:]](path) for path in sys.argv[1:]]))
