"""What test_PythonModule.py does with either plugin.

Usage: python_plugin_session.py RUN.tetlod [PLUGIN...]
"""

import sys

from paraview import simple

for plugin in sys.argv[2:]:
    simple.LoadPlugin(plugin, ns=vars(simple))


def show(title, proxy, time=0):
    proxy.UpdatePipeline(time)
    about = proxy.GetDataInformation()
    arrays = {array.Name: array.GetRange(-1) for data in (proxy.PointData, proxy.CellData,
                                                          proxy.FieldData) for array in data}
    print("Result:", title, about.GetPrettyDataTypeString(), about.GetNumberOfCells(), sorted(arrays.items()))


reader = simple.OpenDataFile(sys.argv[1])
print("Class:", reader.GetClientSideObject().GetClassName())
print("Result:", list(reader.TimestepValues))
for time in reader.TimestepValues:
    show("finest", reader, time)
reader.MaximumError = 0.2
show("cut", reader, reader.TimestepValues[1])
reader.Output, reader.CellArrays = "Original Cells", []
show("original", reader, reader.TimestepValues[-1])
small = simple.SimplifyVolume(Input=reader, TargetNumberOfCells=300)
show("size", small)
for name in ("Arrays", "RegionArray"):
    choices = small.SMProxy.GetProperty(name).GetDomain("array_list")
    print("Result:", name, [choices.GetString(index) for index in range(choices.GetNumberOfStrings())])
print("Result:", [small.SMProxy.GetProperty("RegionArray").GetElement(index) for index in (3, 4)])
show("error", simple.SimplifyVolumeBounded(Input=simple.Wavelet(WholeExtent=[0, 8] * 3), ArrayErrors=["RTData", "30"]))
zones = simple.PythonCalculator(Input=simple.PointDatatoCellData(Input=simple.Wavelet(WholeExtent=[0, 8] * 3)),
                                Expression="RTData // 100", ArrayAssociation="Cell Data", ArrayName="phase")
show("regions", simple.SimplifyVolume(Input=zones, RegionArray=["CELLS", "phase"], TargetNumberOfCells=400))
