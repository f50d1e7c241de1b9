"""Every Python example in the manual runs without an error or a warning."""

import contextlib
import re

from paraview import simple

import support as s


class Manual(s.Case):
    def test_the_examples_run(self):
        pages = [s.ROOT / "README.md", *sorted((s.ROOT / "docs").glob("*.md"))]
        block = re.compile(r"```python\n(.*?)```", re.S)
        examples = [(page, code) for page in pages for code in block.findall(page.read_text())]
        self.assertGreater(len(examples), 5)
        for page, code in examples:
            with self.subTest(page.name), contextlib.chdir(self.folder):
                exec("from paraview.simple import *\n" + code, {})
                self.assertNotRegex(self.take_messages(), "ERROR|Warning")
        for view in simple.GetRenderViews():
            simple.Delete(view)


s.main()
