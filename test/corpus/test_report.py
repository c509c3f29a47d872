"""`bench report`, on runs whose means can be worked out by hand."""
from support import BenchTest
from whittle_bench.base import InputError, save_record
from whittle_bench.comparison import Grid, mean_ratio, mean_tests_to_par, wilcoxon_p
from whittle_bench.paper import published
from whittle_bench.paper.correlation import list_correlation
from whittle_bench.paper.variants import cases_table, change, changes_table, weights_table
from whittle_bench.recorded import recorded_runs
from whittle_bench.report import write_report
from whittle_bench.results import RUN_FILE, Run, run_folder
from whittle_bench.tables import read_tsv

C_REJECT_2_TOKENS = 6133
C_WRONG_1_TOKENS = 17329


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

    def test_a_stopped_peer_is_shown_and_enters_no_mean(self):
        measured = [run("c-wrong-1", "new", 9, 9, size=C_WRONG_1_TOKENS)]
        grid = Grid(measured + recorded_runs(measured))
        stopped = grid.cells["c-wrong-1", "cvise-2.7"]
        self.assertEqual((stopped.status, stopped.mean("tokens")), ("recorded, stopped", 151))
        self.assertEqual(grid.complete_pairs("new", "cvise-2.7"), [])


class PaperTest(BenchTest):
    def test_the_headline_follows_from_the_table(self):
        self.assertEqual([change(published.grid().pairs(f"{strategy}+wddmin", f"{strategy}+ddmin"), figure)
                          for strategy in ("hdd", "perses") for figure in ("seconds", "tokens")],
                         ["-51.31%", "-9.12%", "-7.47%", "-0.96%"])

    def test_changes_are_of_sums_and_stand_beside_the_papers(self):
        runs = [run("gcc-61047", "hdd+ddmin", 900, 10), run("gcc-61047", "hdd+wddmin", 400, 15),
                run("b", "hdd+ddmin", 100, 40), run("b", "hdd+wddmin", 100, 40)]
        for one in runs:
            one.repeats = 500 if one.reducer == "hdd+ddmin" else 0
        table = changes_table(Grid(runs))
        self.assertEqual(table.header[2:6], ["measured", "cases", "tests", "queries"])
        self.assertEqual(table.rows[0][2:6], ["here", 2, "-50.00% (1)", "-75.00% (0.5)"])
        self.assertEqual(table.rows[1][2:6], ["paper, same inputs", 1, None, "-40.94% (1)"])
        self.assertEqual(table.rows[2][2:4], ["paper", 32])

    def test_a_run_that_did_not_finish_is_marked(self):
        ours, theirs = cases_table(Grid([run("xml-7", "hdd+ddmin", 2000, 9, status="bounded")])).rows
        self.assertEqual((ours[:3], theirs[:2]), (["xml-7", "9 in 2,000*", None], ["the paper", "69 in 875"]))

    def test_weights_are_compared_where_both_runs_finished(self):
        row, = weights_table(Grid([run("a", "no-weights", 100, 10), run("a", "whittle", 25, 10),
                                   run("b", "no-weights", 9, 99, status="bounded"),
                                   run("b", "whittle", 9, 9)])).rows
        self.assertEqual(row, ["c", "no-weights → whittle", 1, 1, "0.25 (1)", "0.25 (1)", "1.00"])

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
        self.assertLess(report.index("## Ratios to perses-2.5"), report.index("## Ratios to perses-2.0"))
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
