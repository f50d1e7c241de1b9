"""What ParaView does with the proxies' definitions: help, menus, state files and traces."""

import sys

from paraview import servermanager, simple, smstate, smtrace

import support as s

sys.path.append(str(s.ROOT / "Packaging"))
import reference  # noqa: E402


def takers_of(proxy):
    """The filters that the GUI's menu offers."""
    proxy.UpdatePipeline()
    names = set()
    for prototype in reference.prototypes("filters"):
        port = prototype.GetProperty("Input")
        port.RemoveAllUncheckedProxies()
        port.AddUncheckedInputConnection(proxy.SMProxy, 0)
        if port.IsInDomains():
            names.add(prototype.GetXMLName())
        port.RemoveAllUncheckedProxies()
    return names


def make_pipeline():
    """Every filter and representation, with settings other than the defaults."""
    mesh = simple.SampleVolume(registrationName="mesh", NumberOfTetrahedra=4000)
    hierarchy = simple.BuildHierarchy(Input=mesh, Arrays=["Temperature"], Model="Half-Edge")
    cut = simple.AdaptMesh(Input=hierarchy, Array=["POINTS", "Temperature"], MaximumError=0.1, Isovalues=[400, 500])
    small = simple.SimplifyVolume(Input=mesh, Arrays=["Temperature", "Velocity"], TargetReduction=0.5,
                                  Placement="Endpoint")
    lines = simple.DenseStreamlines(Input=mesh, Vectors=["POINTS", "Velocity"], GridResolution=5)
    smooth = simple.SmoothTensors(Input=mesh, Tensors=["POINTS", "Diffusion"], Radius=0.1)
    shown = [
        cut,
        simple.SimplifyVolumeBounded(Input=mesh, Arrays=["Temperature"], MaximumError=40, ErrorUnits="Absolute"),
        simple.SimplifyVolumeSampled(Input=mesh, Arrays=["Temperature"], FieldError=0.2),
        simple.SimplifySurface(Input=simple.Sphere(ThetaResolution=30), TargetReduction=0.4, Metric="Quadric"),
        simple.SimplifyPlanarField(Input=simple.Wavelet(WholeExtent=[0, 9, 0, 9, 0, 0]), MaximumError=0.1, Elevate=1),
        simple.CompareMeshes(Input=mesh, Approximation=small, Arrays=["Temperature"]),
        simple.SegmentVolume(Input=mesh, TetrahedraPerSegment=500),
        simple.PointIsosurfaces(Input=mesh, Array=["POINTS", "Velocity"], NumberOfPoints=321, Seed=3),
        simple.GhostStreamlines(Input=lines, SelectionBox=[0, 1, 0, 1, 0, 0.1]),
        simple.TensorAnisotropy(Input=smooth, LinearThreshold=0.3),
        simple.StreamTubes(Input=smooth, LinearThreshold=0.2),
        simple.DiffusionSurfaces(Input=smooth, PlanarThreshold=0.05),
        simple.ExtractDetail(Input=hierarchy, Shape="Plane", Normal=[1, 2, 3]),
    ]
    view = simple.CreateRenderView(ViewSize=[80, 60])
    displays = [simple.Show(proxy, view) for proxy in shown]
    displays[0].SetRepresentationType("Multiresolution Volume")
    displays[0].ErrorTolerance, displays[0].Silhouettes = 3, 1
    displays[7].DepthThinning, displays[8].Halo = 0.5, "Arrows"


def summary():
    """The size, the figures and the way of drawing of each source."""
    found = []
    view, = simple.GetRenderViews()
    for proxy in simple.GetSources().values():
        proxy.UpdatePipeline()
        figures = sorted((array.Name, array.GetRange()) for array in proxy.FieldData)
        found.append((proxy.GetXMLName(), proxy.GetDataInformation().GetNumberOfPoints(), figures))
    for display in view.Representations:
        if display.GetProperty("Halo") is not None:
            found.append((str(display.Representation), display.ErrorTolerance, display.DepthThinning,
                          str(display.Halo)))
    return sorted(map(repr, found))


class Definitions(s.Case):
    def test_everything_has_help(self):
        for group in reference.GROUPS:
            for proxy in reference.prototypes(group):
                self.assertTrue(reference.help_of(proxy), proxy.GetXMLName())
                for name, item in reference.properties_of(proxy):
                    self.assertTrue(reference.help_of(item), f"{proxy.GetXMLName()}.{name}")

    def test_the_reference_is_up_to_date(self):
        self.assertEqual(reference.PAGE.read_text(), reference.page(), reference.__doc__)

    def test_filters_are_offered_only_for_input_that_they_take(self):
        everything = {prototype.GetXMLName() for prototype in reference.prototypes("filters")}
        self.assertEqual(takers_of(simple.SampleVolume(NumberOfTetrahedra=500)), everything)
        self.assertEqual(takers_of(simple.Sphere()),
                         {"SimplifySurface", "SimplifyPlanarField", "CompareMeshes", "GhostStreamlines"})
        self.assertEqual(everything - takers_of(simple.Wavelet()), {
            "SimplifySurface", "DenseStreamlines", "GhostStreamlines", "TensorAnisotropy", "SmoothTensors",
            "StreamTubes", "DiffusionSurfaces"})
        self.assertEqual(takers_of(simple.Text()), set())


class Sessions(s.Case):
    def setUp(self):
        super().setUp()
        s.reset_session()
        self.addCleanup(s.reset_session)

    def test_state_files_bring_the_pipeline_back(self):
        make_pipeline()
        before = summary()
        self.assertLessEqual({prototype.GetXMLName() for prototype in reference.prototypes("filters")},
                             {proxy.GetXMLName() for proxy in simple.GetSources().values()})
        servermanager.SaveState(str(self.folder / "state.pvsm"))
        script = smstate.get_state()
        s.reset_session()
        simple.LoadState(str(self.folder / "state.pvsm"))
        self.assertEqual(summary(), before)
        s.reset_session()
        exec(script, {"__name__": "state"})
        self.assertEqual(summary(), before)

    def test_a_trace_repeats_what_was_done(self):
        mesh = simple.SampleVolume(registrationName="mesh", NumberOfTetrahedra=4000)
        smtrace.start_trace()
        small = simple.SimplifyVolumeBounded(Input=mesh)
        change = smtrace.PropertiesModified(small.SMProxy)
        small.Arrays, small.MaximumError, small.Strategy = ["Velocity"], 0.2, "Sweep"
        change.finalize()
        script = smtrace.stop_trace()
        cells = s.output(small).GetNumberOfCells()
        simple.Delete(small)
        names = {}
        exec(script, names)
        self.assertEqual(s.output(names["simplifyVolumeBounded1"]).GetNumberOfCells(), cells)


s.main()
