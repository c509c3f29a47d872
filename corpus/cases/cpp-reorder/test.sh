#!/bin/sh
# Interesting while g++ accepts the file and warns that members are initialized out of order.
# Needs: g++
LC_ALL=C g++ -std=c++17 -fsyntax-only -Wreorder cache.cpp 2>log && grep -q 'will be initialized after' log
