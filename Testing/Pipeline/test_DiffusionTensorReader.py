"""Generated NRRD and NIfTI files, whose tensors in world axes are known."""

import itertools
from pathlib import Path

import numpy as np
from paraview import simple
from vtkmodules.vtkIOImage import vtkNIFTIImageReader, vtkNIFTIImageWriter

import support as s
import tensor_support as t

SHAPE = (4, 6, 5)  # z, y, x; the 6 must not be taken for the components
INDICES = np.array(list(np.ndindex(SHAPE)))[:, ::-1]
STORED = t.random_tensors(len(INDICES))
FRAME = t.rotation((1, 2, 3), 30)
TURN = t.rotation((0, 1, 0), 20)
SPACING, ORIGIN = np.array([1.5, 2, 3]), np.array([10, -20, 30])
KINDS = {6: "3D-symmetric-matrix", 7: "3D-masked-symmetric-matrix", 9: "3D-matrix"}


def vectors(columns):
    return " ".join("(" + ",".join(map(repr, column)) + ")" for column in columns.T.tolist())


def patched(path, at, new):
    old = path.read_bytes()
    path.write_bytes(old[:at] + new + old[at + len(new):])
    return str(path)


class Reader(s.Case):
    def nrrd(self, values, kind=None, axis=0, name="a.nrrd", more=(), **options):
        kinds, directions = ["space"] * 3, vectors(TURN * SPACING).split()
        kinds.insert(axis, kind or KINDS[values.shape[1]])
        directions.insert(axis, "none")
        fields = {
            "space": "right-anterior-superior", "kinds": " ".join(kinds), "space directions": " ".join(directions),
            "space origin": vectors(ORIGIN[:, None]), "measurement frame": vectors(FRAME), **dict(more),
        }
        return t.write_nrrd(self.folder / name, np.moveaxis(values.reshape(*SHAPE, -1), 3, 3 - axis), fields, **options)

    def nifti(self, values, axes=TURN, name="a.nii.gz", **options):
        options.setdefault("sform", np.column_stack([axes * SPACING, ORIGIN]))
        values = values if values.dtype == np.int16 else np.float32(values)
        return t.write_nifti(self.folder / name, values.T.reshape(-1, *SHAPE), **options)

    def assert_reads(self, path, frame, axes=TURN, stored=STORED, **properties):
        image = s.output(simple.OpenDataFile(path, **properties))
        np.testing.assert_allclose(s.positions(image), INDICES @ (axes * SPACING).T + ORIGIN, atol=1e-4)
        np.testing.assert_allclose(t.matrices_of(image.GetPointData()), frame @ stored @ frame.T, atol=1e-4)
        self.assertEqual(image.GetPointData().GetTensors().GetName(), "Tensors")
        return image

    def assert_refused(self, path, pattern):
        self.assertEqual(s.output(simple.DiffusionTensorReader(FileName=str(path))).GetNumberOfPoints(), 0)
        said = self.take_messages()
        self.assertRegex(said, pattern)
        self.assertEqual(said.count("ERROR"), 1, said)

    def test_every_form_of_nrrd(self):
        six = t.packed(STORED, "FSL")
        forms = (six, np.float32(np.column_stack([np.ones(len(six)), six])), STORED.reshape(-1, 9).astype(">f8"))
        for values, axis, encoding, detached in itertools.product(forms, (0, 3), ("raw", "gzip", "text"),
                                                                  (False, True)):
            with self.subTest(values=values.shape[1], axis=axis, encoding=encoding, detached=detached):
                name = "é t.nhdr" if detached else "é t.nrrd"
                self.assert_reads(self.nrrd(values, axis=axis, name=name, encoding=encoding, detached=detached), FRAME)
        self.assertEqual(self.take_messages(), "")

    def test_a_header_with_stray_spaces_and_no_last_line_end(self):
        path = Path(self.nrrd(t.packed(STORED, "FSL"), name="edited.nhdr", detached=True))
        path.write_text(path.read_text().strip().replace("\n", " \n\t\n"))
        self.assert_reads(str(path), FRAME)

    def test_low_confidence_gives_zero(self):
        confidence = np.linspace(0, 1, len(STORED))
        path = self.nrrd(np.column_stack([confidence, t.packed(STORED, "FSL")]))
        image = self.assert_reads(path, FRAME, stored=STORED * (confidence >= 0.5)[:, None, None])
        np.testing.assert_array_equal(s.values(image.GetPointData(), "Confidence"), confidence)

    def test_a_nrrd_without_space_or_kinds(self):
        path = t.write_nrrd(self.folder / "a.nrrd", t.packed(STORED, "FSL").T.reshape(6, *SHAPE),
                            {"spacings": "1.5 2 3 nan", "axis mins": "10 -20 30 nan"})
        image = s.output(simple.DiffusionTensorReader(FileName=path))
        # Samples are the centres of cells, unless the header says that they are nodes.
        np.testing.assert_allclose(s.positions(image), (INDICES + 0.5) * SPACING + ORIGIN)
        np.testing.assert_allclose(t.matrices_of(image.GetPointData()), STORED)
        self.assert_said("leaves the order of the components open. The order FSL")

    def test_nifti_layouts_and_their_axes(self):
        mirrored = TURN * [-1, 1, 1]
        for axes in (TURN, mirrored):
            self.assert_reads(self.nifti(t.packed(STORED, "FSL"), axes), mirrored, axes)
            self.assert_said("The order FSL .* makes 100% of the tensors positive definite")
            self.assert_reads(self.nifti(t.packed(STORED, "MRtrix"), axes, "a.nii"), np.eye(3), axes)
            self.assert_said("The order MRtrix")
            self.assert_reads(self.nifti(t.packed(STORED, "NIfTI"), axes, intent=1005), axes, axes)
            self.assert_reads(self.nifti(STORED.reshape(-1, 9), axes), axes, axes)
            self.assert_reads(self.nifti(t.packed(STORED), axes), np.eye(3), axes, ComponentOrder="VTK")
            self.assertEqual(self.take_messages(), "")

    def test_the_qform_counts_only_without_an_sform(self):
        values = t.packed(STORED, "NIfTI")
        for qfac in (1, -1):
            qform, axes = [0, np.sin(np.radians(10)), 0, *ORIGIN, qfac, *SPACING], TURN * [1, 1, qfac]
            self.assert_reads(self.nifti(values, intent=1005, sform=None, qform=qform), axes, axes)
            self.assert_reads(self.nifti(values, FRAME, intent=1005, qform=qform), FRAME, FRAME)

            path = Path(self.nifti(values, FRAME, "a.nii", intent=1005, qform=qform))
            self.assert_reads(patched(path, 252, b"\0\0"), FRAME, FRAME)  # the qform is switched off

    def test_fsl_does_not_mirror_a_file_without_qform_and_sform(self):
        image = s.output(simple.OpenDataFile(self.nifti(t.packed(STORED, "FSL"), sform=None), ComponentOrder="FSL"))
        np.testing.assert_allclose(t.matrices_of(image.GetPointData()), STORED, atol=1e-4)

    def test_scaled_integers(self):
        whole = np.round(STORED * 1000)
        self.assert_reads(self.nifti(np.int16(t.packed(whole, "NIfTI")), intent=1005, slope=1e-3), TURN,
                          stored=whole / 1e3)

    def test_nifti_2(self):
        reader, writer = vtkNIFTIImageReader(), vtkNIFTIImageWriter()
        reader.SetFileName(self.nifti(t.packed(STORED, "NIfTI"), intent=1005))
        reader.Update()
        writer.SetInputData(reader.GetOutput())
        writer.SetNIFTIHeader(reader.GetNIFTIHeader())
        writer.SetSFormMatrix(reader.GetSFormMatrix())
        writer.SetNIFTIVersion(2)
        writer.SetFileName(str(self.folder / "two.nii"))
        writer.Write()
        self.assert_reads(writer.GetFileName(), TURN)

    def test_an_order_that_does_not_fit_is_questioned(self):
        s.output(simple.OpenDataFile(self.nifti(t.packed(STORED, "FSL")), ComponentOrder="MRtrix"))
        self.assert_said("Warning(.|\n)*The order FSL .* but it was read as MRtrix")

    def test_weighted_images_are_refused(self):
        random = np.random.default_rng(1)
        for count in (6, 7, 9, 31):
            images = random.uniform(200, 600, (len(STORED), count))
            self.assert_refused(self.nifti(images), "diffusion-weighted images")
            self.assert_refused(self.nrrd(images, "list"), "diffusion-weighted images")
            path = self.nrrd(images, "list", more={"modality:=": "DWMRI"})
            self.assert_refused(path, "diffusion-weighted images")
            self.assertEqual(simple.OpenDataFile(path).GetXMLName(), "DiffusionTensorReader")

    def test_ordinary_volumes_have_only_paraviews_reader(self):
        factory = simple.servermanager.vtkSMProxyManager.GetProxyManager().GetReaderFactory()
        scalars = t.write_nrrd(self.folder / "scalars.nrrd", np.ones(SHAPE), {})
        for path in (scalars, self.nrrd(STORED[:, 0], "vector")):
            self.assertEqual(simple.OpenDataFile(path).GetXMLName(), "NrrdReader")
            offered = factory.GetReaders(path, simple.servermanager.ActiveConnection.Session)
            self.assertNotIn("DiffusionTensorReader", [offered.GetString(i) for i in range(offered.GetLength())])
        self.assert_refused(scalars, "it has 3 axes")

    def test_damaged_files(self):
        six = t.packed(STORED, "FSL")
        self.assert_refused(self.folder / "absent.nii", "absent.nii.*No such file")
        self.assert_refused(self.nifti(six[:, :1]), "6, 7 or 9 values per voxel, and it has 1")
        self.assert_refused(self.nifti(six, np.zeros((3, 3))), "flat")
        self.assert_refused(self.nrrd(six, more={"measurement frame": "(1,0,0) (1,0,0) (0,0,1)"}), "frame is flat")
        self.assert_refused(self.nrrd(six, more={"sizes": "6 900 900 900"}), "too short")
        self.assert_refused(patched(Path(self.nifti(six, name="a.nii")), 70, b"\0\6"), "data type 1536")
        text = Path(self.nrrd(six, encoding="text"))
        self.assert_refused(patched(text, text.read_bytes().rindex(b"."), b","), r"'\d+,\d+' is not a number")
        detached = Path(self.nrrd(six, name="b.nhdr", detached=True))
        detached.with_suffix(".data").unlink()
        self.assert_refused(detached, "b.data")
        files = [self.nifti(six), self.nifti(six, name="a.nii")]
        files += [self.nrrd(six, name=f"{encoding}.nrrd", encoding=encoding) for encoding in ("raw", "gzip", "text")]
        for path in map(Path, files):
            whole = path.read_bytes()
            for kept in (0, 3, 100, len(whole) // 2, len(whole) - 40):
                with self.subTest(path.name, kept=kept):
                    path.write_bytes(whole[:kept])
                    self.assert_refused(path, "Cannot read tensors from .*" + path.name)


s.main()
