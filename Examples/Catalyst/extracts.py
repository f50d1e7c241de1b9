# script-version: 2.0
"""At each step, writes a mesh that is within 2% of the simulation's, and the whole hierarchy."""

from paraview import catalyst, simple

grid = simple.TrivialProducer(registrationName="grid")

bounded = simple.SimplifyVolumeBounded(Input=grid, MaximumError=0.02, Strategy="Sweep")
simple.CreateExtractor("VTU", bounded).Writer.FileName = "bounded_{timestep:04d}.pvtu"
simple.CreateExtractor("Tetlod", grid).Writer.FileName = "plume_{timestep:04d}.tetlod"

options = catalyst.Options()
options.ExtractsOutputDirectory = "datasets"
