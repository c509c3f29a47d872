#!/bin/sh
# Needs: node
# Interesting while yamljs keeps a line break between two words, where js-yaml folds it into a space.
NODE_PATH=@MODULES@ exec node - <<'END'
function* stringPairs(right, wrong) {
  if (typeof right === 'string' && typeof wrong === 'string') yield [right, wrong];
  if (!right || !wrong || typeof right !== 'object') return;
  for (const [key, value] of Object.entries(right)) yield* stringPairs(value, wrong[key]);
}
const text = require('fs').readFileSync('input.yaml', 'utf8');
const pairs = [...stringPairs(require('js-yaml').load(text), require('yamljs').parse(text))];
const isUnfolded = ([right, wrong]) => /\w\n\w/.test(wrong) && wrong.split('\n').join(' ') === right;
process.exitCode = pairs.some(isUnfolded) ? 0 : 1;
END
