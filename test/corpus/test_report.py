"""`bench report`, on runs whose means can be worked out by hand."""
from support import BenchTest
from whittle_bench.base import InputError, save_record
from whittle_bench.comparison import Grid, mean_ratio, mean_tests_to_par, wilcoxon_p
from whittle_bench.paper.correlation import list_correlation
from whittle_bench.paper.variants import changes_table, paper_change
from whittle_bench.recorded import recorded_runs
from whittle_bench.report import write_report
from whittle_bench.results import RUN_FILE, Run, run_folder
from whittle_bench.tables import read_tsv

C_REJECT_2_TOKENS = 6133


def run(case, reducer, tests, tokens, seed=0, status="finished", size=1000, detail=""):
    return Run(case, ".c", size, reducer, seed, status, detail, tests, tests, tokens, 3 * tokens, 2.0, 1.0,
               [(1, 0.1, size), (tests // 2, 1.0, tokens)])


class ComparisonTest(BenchTest):
    def test_seeds_are_averaged_and_unfinished_runs_left_out(self):
        grid = Grid([run("a", "old", 100, 10), run("a", "new", 10, 10, 1), run("a", "new", 40, 10, 2),
                     run("b", "old", 100, 40), run("b", "new", 100, 10, 1),
                     run("c", "old", 100, 10), run("c", "new", 2, 999, 1, "bounded")])
        pairs = grid.complete_pairs("new", "old")
        self.assertEqual(len(pairs), 2)
        self.assertAlmostEqual(mean_ratio(pairs, "tests"), 0.5)
        self.assertAlmostEqual(mean_ratio(pairs, "tokens"), 0.5)
        self.assertAlmostEqual(mean_tests_to_par(pairs), 0.25)

    def test_six_wins_out_of_six(self):
        grid = Grid([run(f"case{i}", name, tests, 5)
                     for i in range(6) for name, tests in (("old", 100), ("new", 90 - i))])
        self.assertAlmostEqual(wilcoxon_p(grid.pairs("new", "old"), "tests"), 2 / 2 ** 6)
        self.assertIsNone(wilcoxon_p(grid.pairs("new", "old"), "tokens"))

    def test_recorded_rows_need_the_same_input(self):
        same = recorded_runs([run("c-reject-2", "new", 9, 9, size=C_REJECT_2_TOKENS)])
        self.assertIn(("perses-2.0", "recorded", 59, None),
                      [(row.reducer, row.status, row.tests, row.seconds) for row in same])
        self.assertEqual(recorded_runs([run("c-reject-2", "new", 9, 9)]), [])


class PaperTest(BenchTest):
    def test_the_headline_follows_from_the_table(self):
        self.assertEqual([paper_change(f"{strategy}+ddmin", f"{strategy}+wddmin", figure, "all")
                          for strategy in ("hdd", "perses") for figure in ("s", "tokens")],
                         ["-51.31%", "-9.12%", "-7.47%", "-0.96%"])

    def test_changes_are_of_sums(self):
        row, = changes_table(Grid([run("a", "hdd+ddmin", 900, 10), run("a", "hdd+wddmin", 400, 15),
                                   run("b", "hdd+ddmin", 100, 40), run("b", "hdd+wddmin", 100, 40)])).rows
        self.assertEqual((row[1], row[4], row[9]), ("hdd+ddmin → wddmin", "-50.00%", "+10.00%"))

    def test_correlation_is_over_weights_and_not_elements(self):
        self.assertAlmostEqual(list_correlation([1, 1, 5, 5, 9], kept=[3, 4]), -1)
        self.assertAlmostEqual(list_correlation([1, 2, 3], kept=[0]), 3 ** 0.5 / 2)
        self.assertIsNone(list_correlation([1, 2], kept=[0, 1]))
        self.assertIsNone(list_correlation([4, 4], kept=[0]))


class ReportTest(BenchTest):
    def save(self, *runs):
        for one in runs:
            save_record(run_folder(self.folder, one.case, one.reducer, one.seed) / RUN_FILE, one)

    def test_tables_and_plots(self):
        self.save(run("c-reject-2", "perses+ddmin", 118, 9, size=C_REJECT_2_TOKENS),
                  run("=a|$\\b$", "peer", 4, 9, status="crashed", detail="@<b>\tx"))
        self.write("runs/c-reject-2/perses+ddmin/0/lists.jsonl", '{"weights":[1,7],"kept":[1]}\n{"wei')
        report = write_report(self.folder, None).read_text()
        for text in ("## Ratios to perses-2.0", "| c | perses+ddmin | 1 | 0 | 0.50 |", "were not run here",
                     "| c-reject-2 | cvise-2.7 | 1 | recorded | 14 |", "| c | perses | 1 | 0 | 1 | -1.00 |",
                     r"| =a\|$\\b$ | peer | 1 | crashed (@\<b> x) |"):
            self.assertIn(text, report)
        first = read_tsv(self.folder / "runs.tsv")[0]
        self.assertEqual((first["case"], first["detail"]), ("'=a|$\\b$", "'@<b> x"))
        for plot in ("ratios", "size-over-tests", "size-over-time"):
            self.assertIn(f"({plot}.png)", report)
            self.assertTrue((self.folder / f"{plot}.png").read_bytes().startswith(b"\x89PNG"))

    def test_bad_input_is_named(self):
        self.assertIn("holds no runs", self.bench("report", ".", code=2))
        self.save(run("a", "new", 4, 4))
        self.assertRaisesRegex(InputError, "no run of 'old'", write_report, self.folder, "old")
        self.write(f"runs/a/new/0/{RUN_FILE}", "{")
        self.assertRaisesRegex(InputError, "run.json is damaged", write_report, self.folder, None)
