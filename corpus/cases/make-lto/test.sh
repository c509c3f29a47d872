#!/bin/sh
# Interesting while the project builds, and the linker finds that two files disagree on a function's type.
# Needs: gcc make
LC_ALL=C make -C thermostat </dev/null >log 2>&1 && grep -q 'does not match original declaration' log
