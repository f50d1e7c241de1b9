# script-version: 2.0
"""Appends each step to one file, within 0.1%. At every tenth, it also writes a mesh that is within 2%."""

from paraview import catalyst, simple

grid = simple.TrivialProducer(registrationName="grid")

run = simple.CreateExtractor("Tetlod", grid).Writer
run.FileName, run.Append, run.MaximumError = "plume.tetlod", 1, 0.001

bounded = simple.SimplifyVolumeBounded(Input=grid, Arrays=["Temperature"], MaximumError=0.02, Strategy="Sweep")
meshes = simple.CreateExtractor("VTU", bounded)
meshes.Writer.FileName = "bounded_{timestep:04d}.pvtu"
meshes.Trigger.Frequency = 10

options = catalyst.Options()
options.ExtractsOutputDirectory = "datasets"
