#!/bin/sh
# Interesting while javac accepts the file and warns that one case falls through to the next.
# Needs: javac
javac -J-XX:TieredStopAtLevel=1 -J-XX:+UseSerialGC -proc:none -Xlint:fallthrough Machine.java 2>log &&
  grep -qF '[fallthrough]' log
