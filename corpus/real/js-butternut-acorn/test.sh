#!/bin/sh
# Needs: node
# Interesting while the program runs to its end, but calls what is no function once butternut has minified it.
NODE_PATH=@MODULES@ exec node - <<'END'
function errorOf(code) {
  const exports = {};
  try {
    require('vm').runInNewContext(code, {exports, module: {exports}, console: {log() {}}}, {timeout: 1000});
  } catch (error) {
    return String(error);
  }
  return null;
}
const original = require('fs').readFileSync('input.js', 'utf8');
if (errorOf(original) !== null) process.exit(1);
const {code} = require('butternut').squash(original, {sourceMap: false});
process.exitCode = /^TypeError: [\w$]+ is not a function/.test(errorOf(code)) ? 0 : 1;
END
