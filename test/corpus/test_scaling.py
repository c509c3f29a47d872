from support import BenchTest


class ScalingTest(BenchTest):
    def test_a_candidate_that_one_job_has_seen_is_looked_up(self):
        self.write("case/in.c", "int a; int needle; int b;\n")
        log = self.write("log", "")
        self.write("case/test.sh", f"#!/bin/sh\necho >>{log}\ngrep -q needle in.c\n", executable=True)
        row = self.bench("scaling", "case", "-j", "1", "--wait", "0.01").splitlines()[-1]
        name, jobs, width, one, many, _ = (cell.strip(" `") for cell in row.split("|")[1:-1])
        self.assertEqual((name, jobs, width, many), ("case", "1", "31", one))
        self.assertLess(len(log.read_text()), int(one))
