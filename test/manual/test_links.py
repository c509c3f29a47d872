"""Every link in the manual, and every mention of one of its pages in the sources, leads somewhere."""
import re
import tempfile
import unittest
from pathlib import Path

from pages import README, ROOT, anchors, links

MANUAL = sorted((ROOT / "docs").glob("*.md"))
SOURCE_FOLDERS = ["cmake", "corpus", "grammars", "runtime", "scripts", "src", "test"]


def broken_links(page: Path) -> list[str]:
    def resolves(link: str) -> bool:
        path, _, anchor = link.partition("#")
        target = page.parent / path if path else page
        return target.exists() and (not anchor or anchor in anchors(target.read_text("utf-8")))

    return [link for link in links(page.read_text("utf-8")) if not resolves(link)]


class Links(unittest.TestCase):
    def test_every_link_and_anchor_resolves(self) -> None:
        for page in [README, ROOT / "corpus/data/README.md", *MANUAL]:
            with self.subTest(page=str(page.relative_to(ROOT))):
                self.assertEqual(broken_links(page), [])

    def test_a_missing_file_or_heading_is_found(self) -> None:
        with tempfile.TemporaryDirectory() as folder:
            page = Path(folder, "a.md")
            page.write_text("# The `--flag`, again\n## Twice\n## Twice\n```sh\n# comment\n[x](in-code)\n```\n"
                            "[good](a.md#the---flag-again) [good](#twice-1) `a[0](1)`\n"
                            "[bad](b.md) [bad](a.md#comment) ![bad](#twice-2)\n")
            self.assertEqual(broken_links(page), ["b.md", "a.md#comment", "#twice-2"])

    def test_the_readme_lists_every_page_once(self) -> None:
        listed = links(README.read_text("utf-8").partition("\n## Manual\n")[2])
        self.assertEqual(sorted(ROOT / link for link in listed if link.startswith("docs/")), MANUAL)

    def test_the_sources_name_only_pages_that_exist(self) -> None:
        files = [path for folder in SOURCE_FOLDERS for path in (ROOT / folder).rglob("*")
                 if path.is_file() and "__pycache__" not in path.parts]
        named = {(path, name.decode()) for path in files
                 for name in re.findall(rb"\bdocs/[a-z-]+\.md", path.read_bytes())}
        self.assertTrue(named)
        self.assertEqual([(path, name) for path, name in named if not (ROOT / name).exists()], [])
