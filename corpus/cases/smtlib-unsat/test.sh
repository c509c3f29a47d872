#!/bin/sh
# Interesting while Z3 reports no error and finds unsatisfiable constraints that still involve `pack`.
# Needs: z3
grep -q 'pack' schedule.smt2 && [ "$(z3 -T:5 schedule.smt2 2>&1)" = unsat ]
