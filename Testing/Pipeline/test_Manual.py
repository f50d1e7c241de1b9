"""Every Python example in the manual runs without an error or a warning, and every link leads somewhere."""

import contextlib
import re
import runpy

from paraview import simple

import support as s

PAGES = [*sorted(s.ROOT.glob("*.md")), *sorted((s.ROOT / "docs").glob("*.md"))]


class Manual(s.Case):
    def test_the_examples_run(self):
        block = re.compile(r"```python\n(.*?)```", re.S)
        examples = [(page, code) for page in PAGES for code in block.findall(page.read_text())
                    if page.name != "python.md"]  # Testing/Python runs those.
        self.assertGreater(len(examples), 5)
        for page, code in examples:
            with self.subTest(page.name), contextlib.chdir(self.folder):
                exec("from paraview.simple import *\n" + code, {})
                self.assertNotRegex(self.take_messages(), "ERROR|Warning")
        for view in simple.GetRenderViews():
            simple.Delete(view)

    def test_links_lead_somewhere(self):
        for page in PAGES:
            for target, anchor in re.findall(r"\]\((?!http)([^)#]*)#?([^)]*)\)", page.read_text()):
                path = page.parent / (target or page.name)
                self.assertTrue(path.is_file(), f"{page.name}: {target}")
                if anchor:
                    headings = re.findall(r"^#+ (.*)", path.read_text().lower(), re.M)
                    self.assertIn(anchor, [re.sub(r"[^\w -]", "", text).replace(" ", "-") for text in headings])

    def test_a_benchmark_replaces_only_its_own_table(self):
        publish = runpy.run_path(str(s.ROOT / "Testing" / "Benchmarks" / "publish.py"))["publish"]
        page = self.folder / "page.md"
        form = "`--only a`\n\n| Mesh |\n| --- |\n| old |\n\n`--only b`\n\n| Mesh |\n| --- |\n| {} |\n\nProse.\n"
        page.write_text(form.format("old"))
        output = "`--only b`: B\n\n| Mesh |\n| ---  |\n| new  |\n\n`--only a`: A\n\n| Other |\n| --- |\n"
        self.assertEqual(publish(output, self.folder), ["a"])
        self.assertEqual(page.read_text(), form.format("new"))


s.main()
