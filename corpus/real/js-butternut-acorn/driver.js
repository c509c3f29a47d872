
var tree = exports.parse('function* walk(node) { for (const child of node.children) yield* walk(child); }', {ecmaVersion: 2020});
console.log(tree.body[0].id.name);
