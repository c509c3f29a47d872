import re

from support import BenchTest


class MemoryTest(BenchTest):
    def test_a_row_gives_the_peak_of_whittle_over_its_input(self):
        heading, _, row = self.bench("memory", "1", "--input", "json").splitlines()
        self.assertEqual(heading, "| Input | 1 MB |")
        times, seconds = re.fullmatch(r"\| `json` \| (\d+) times, ([\d.]+) s/MB \|", row).groups()
        self.assertGreater(int(times), 2)  # the input, and its tree's text
        self.assertGreater(float(seconds), 0)
