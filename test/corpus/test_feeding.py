from support import BenchTest


class FeedingTest(BenchTest):
    def test_a_row_tells_the_input_from_the_changes(self):
        text = "".join(f"int f{i}(void) {{ return {i}; }}\n" for i in range(1000))
        self.write("case/in.c", text)
        self.write("case/test.sh", "#!/bin/sh\n[ $(grep -c '[05]; }' in.c) = 200 ]\n", executable=True)
        row = self.bench("workers", "case", "--max-tests", "20", "-j", "1").splitlines()[-1]
        name, first, tests, _, each = (cell.strip(" `").replace(",", "") for cell in row.split("|")[1:-1])
        self.assertEqual((name, tests), ("case", "20"))
        self.assertGreater(int(first), len(text))
        self.assertLess(int(each), len(text) / 4)
