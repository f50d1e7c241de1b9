"""Every numeric property of every proxy takes negative, huge and NaN values without taking ParaView down."""

import math
import sys

from paraview import servermanager, simple

import support as s

sys.path.append(str(s.ROOT / "Packaging"))
import reference  # noqa: E402

EXTREMES = {"vtkSMIntVectorProperty": (-1, -2**31, 2**31 - 1),
            "vtkSMDoubleVectorProperty": (-1, -1e300, 1e300, math.inf, math.nan)}
REPRESENTATIONS = {"Multiresolution Volume": "MultiresolutionVolumeRepresentation",
                   "Lit Points": "LitPointsRepresentation", "Ghosted Streamlines": "GhostedStreamlinesRepresentation"}


def numeric_properties(prototype):
    return [name for name, item in reference.properties_of(prototype) if item.GetClassName() in EXTREMES]


class ExtremeSettings(s.Case):
    @classmethod
    def setUpClass(cls):
        cls.mesh = simple.SampleVolume(NumberOfTetrahedra=400)
        cls.lines = simple.DenseStreamlines(Input=cls.mesh, GridResolution=2)

    def try_extremes(self, proxy, names, run):
        """Afterwards, the usual settings must give the usual result."""
        usual = run()
        for name in names:
            item = proxy.SMProxy.GetProperty(name)
            before = [item.GetElement(i) for i in range(item.GetNumberOfElements())]
            for value in EXTREMES[item.GetClassName()]:
                print(proxy.GetXMLName(), name, value, file=sys.__stderr__, flush=True)
                for i in range(max(1, len(before))):
                    item.SetElement(i, value)
                proxy.UpdateVTKObjects()
                run()
                self.assertNotRegex(self.take_messages(), r"std::|vector::")
            item.SetNumberOfElements(len(before))
            for i, value in enumerate(before):
                item.SetElement(i, value)
            proxy.UpdateVTKObjects()
        self.assertEqual(run(), usual, proxy.GetXMLName())
        self.take_messages()

    def inputs_of(self, name):
        if name == "CompareMeshes":
            return {"Input": self.mesh, "Approximation": self.mesh}
        special = {"SimplifySurface": simple.Sphere, "GhostStreamlines": lambda: self.lines,
                   "SimplifyPlanarField": lambda: simple.Wavelet(WholeExtent=[0, 5, 0, 5, 0, 0])}
        return {"Input": special[name]() if name in special else self.mesh}

    def test_filters(self):
        for prototype in reference.prototypes("filters"):
            proxy = getattr(simple, prototype.GetXMLName())(**self.inputs_of(prototype.GetXMLName()))
            if proxy.GetProperty("GridResolution") is not None:
                proxy.GridResolution = 2
            self.try_extremes(proxy, numeric_properties(prototype), lambda: s.output(proxy).GetNumberOfCells())

    def test_sources_and_readers(self):
        (self.folder / "a.mesh").write_text("Dimension 2 Vertices 3 0 0 0 1 0 0 0 1 0 Triangles 1 1 2 3 0")
        (self.folder / "a.node").write_text("3 2 0 0\n1 0 0\n2 1 0\n3 0 1")
        (self.folder / "a.ele").write_text("1 3 0\n1 1 2 3")
        (self.folder / "a.nrrd").write_text("NRRD0004\ntype: float\ndimension: 4\nsizes: 6 1 1 1\nencoding: text\n\n"
                                            "1 0 0 1 0 1\n")
        simple.SaveData(str(self.folder / "a.tetlod"), self.mesh)
        files = {"MeditReader": "mesh", "TetGenReader": "ele", "DiffusionTensorReader": "nrrd",
                 "TetlodReader": "tetlod"}
        for prototype in reference.prototypes("sources"):
            name = prototype.GetXMLName()
            if name == "SampleVolume":
                proxy = simple.SampleVolume(NumberOfTetrahedra=400)
            else:
                proxy = getattr(simple, name)(FileName=str(self.folder / f"a.{files[name]}"))
            self.assertGreater(s.output(proxy).GetNumberOfPoints(), 0, name)
            self.try_extremes(proxy, numeric_properties(prototype), lambda: s.output(proxy).GetNumberOfPoints())

    def test_the_writer_and_the_extractor(self):
        path = self.folder / "a.tetlod"
        prototype, = reference.prototypes("writers")
        writer = simple.TetlodWriter(Input=self.mesh, FileName=str(path))
        self.try_extremes(writer, numeric_properties(prototype), lambda: (writer.UpdatePipeline(), path.read_bytes()))
        prototype, = reference.prototypes("extract_writers")
        extractor = simple.CreateExtractor("Tetlod", self.mesh)
        extractor.Writer.FileName = path.name
        self.addCleanup(simple.Delete, extractor)
        controller = servermanager.vtkSMExtractsController()
        controller.SetExtractsOutputDirectory(str(self.folder))
        self.try_extremes(extractor.Writer, numeric_properties(prototype),
                          lambda: (controller.Extract(extractor.SMProxy), path.read_bytes()))

    def test_representations(self):
        view = simple.CreateRenderView(ViewSize=[40, 30])
        self.addCleanup(simple.Delete, view)
        sources = {"Multiresolution Volume": self.mesh, "Ghosted Streamlines": simple.GhostStreamlines(self.lines),
                   "Lit Points": simple.PointIsosurfaces(Input=self.mesh, NumberOfPoints=100)}
        for kind, source in sources.items():
            display = simple.Show(source, view)
            display.SetRepresentationType(kind)
            prototype = servermanager.ProxyManager().GetPrototypeProxy("representations", REPRESENTATIONS[kind])
            names = [name for name in numeric_properties(prototype) if display.SMProxy.GetProperty(name)]
            self.assertTrue(names)

            def picture():
                return s.values(view.CaptureWindow(1).GetPointData(), 0).tobytes()

            simple.ResetCamera(view)
            self.try_extremes(display, names, picture)
            simple.Hide(source, view)


s.main()
