#pragma once

#include <optional>

#include "names/rule_set.h"
#include "passes/passes.h"

namespace whittle::inline passes {

// What several passes need.

inline Rewrite rewriteOf(const Tree& tree, NodeIndex node, Pieces pieces) {
  return {tree.nodes[node].first, tree.nodes[node].last, std::move(pieces)};
}

inline Pieces piecesOf(const Tree& tree, NodeIndex node) {
  return tree.piecesOf(tree.nodes[node].first, tree.nodes[node].last);
}

inline bool holds(const Tree& tree, NodeIndex node, uint32_t token) {
  return token >= tree.nodes[node].first && token < tree.nodes[node].last;
}

/// The node that has this token as a child.
inline NodeIndex nodeAround(const Scope& scope, uint32_t token) {
  return scope.tree.nodes[scope.outline.leafOf(token)].parent;
}

inline const Scoping& scopingOf(const Scope& scope) { return scope.tree.language->hints().scoping; }

/// The same token with another text.
inline Rewrite respell(const Tree& tree, uint32_t token, std::string_view text) {
  const Token& old = tree.tokens[token];
  return {token, token + 1, {{std::string(text), old.type, old.role, old.binds}}};
}

bool hasName(const Pieces& pieces);

/// Adds the others at the end, after a space if `spaced`.
void append(Pieces& pieces, const Pieces& more, bool spaced = true);

/// The same for a word of a manifest's text, with a space where people write one.
void appendWord(Pieces& pieces, const Pieces& word);

/// Add to the edit that the pieces take the place of tokens [first, last), which may be none. The pieces then
/// come before token `last`, or after token `first - 1`.
void putBefore(const Tree& tree, uint32_t first, uint32_t last, Pieces pieces, Edit& edit);
void putAfter(const Tree& tree, uint32_t first, uint32_t last, Pieces pieces, Edit& edit);

/// Whether the binding names what has a body of statements.
bool isFunction(const Scope& scope, uint32_t binding);

/// The text of tokens [first, last), without white space and comments.
std::string denseText(const Tree& tree, uint32_t first, uint32_t last);
inline std::string denseText(const Tree& tree, NodeIndex node) {
  return denseText(tree, tree.nodes[node].first, tree.nodes[node].last);
}

/// One of `,` `=` `;` and `-`, or nothing if the language lacks it.
Pieces markOf(const Tree& tree, std::string_view text);

/// The token after the last that a statement has before its `;` or line end.
uint32_t contentEnd(const Tree& tree, NodeIndex statement);

/// Whether the node is all that its statement says. To put a value there does no more than to delete it.
bool fillsStatement(const Scope& scope, NodeIndex node);

/// The statement around this one, or kNoNode.
inline NodeIndex outerStatement(const Scope& scope, NodeIndex statement) {
  return scope.outline.statementOf(scope.tree.nodes[statement].parent);
}

/// The token at which what the statement defines goes out of scope: the end of its brackets, or of its list.
inline uint32_t endOfReach(const Scope& scope, NodeIndex statement) {
  const Node node = scope.tree.nodes[statement];
  const uint32_t bracket = scope.outline.bracketAround(node.first);
  return bracket == kNoNode ? scope.tree.nodes[node.parent].last : scope.outline.partnerOf(bracket);
}

/// The first name that the statement defines outside its brackets and the statements in it, or kNoNode.
uint32_t nameDefinedBy(const Scope& scope, NodeIndex statement);

/// The opener of the brackets that end the statement, if they hold statements.
uint32_t bodyOf(const Scope& scope, NodeIndex statement);

/// The assignment mark of a statement that begins with this name and a few suffixes, or kNoNode.
uint32_t assignmentAt(const Scope& scope, uint32_t name);

/// Whether the binding defines what an accessor leads to.
bool isMember(const Tree& tree, const Outline& outline, const Names& names, uint32_t binding);

/// A name's token as it stands in a use, or in a definition.
inline Piece namePiece(const Tree& tree, uint32_t name, bool binds) {
  return {std::string(tree.textOf(name)), tree.tokens[name].type, tree.tokens[name].role, binds};
}

/// The manifest's texts for the node that fit any type.
std::vector<const Pieces*> stubsFor(const Tree& tree, NodeIndex node);

/// The manifest's other defaults for the node.
std::vector<const Pieces*> defaultsFor(const Tree& tree, NodeIndex node);

/// The first stub, or else the first default, or null.
const Pieces* fillerFor(const Tree& tree, NodeIndex node);

/// The shortest text of the node's rule; null if there is none, or it is empty.
const Pieces* shortestFor(const Tree& tree, NodeIndex node);

/// The name with what follows it as a suffix, as in `f(x)` or `a[i].b`.
NodeIndex withSuffixes(const Scope& scope, uint32_t name);

/// The elements of the list in the brackets that this token opens, if it opens any. A method's receiver is
/// left out, since calls do not list it.
std::vector<NodeIndex> argumentsAfter(const Scope& scope, uint32_t opener);

/// The highest node that is tokens [first, last), or else the lowest that holds them.
NodeIndex nodeOver(const Scope& scope, uint32_t first, uint32_t last);

/// The first token of a name with what qualifies it, as in `a::b`, as far as that names namespaces.
uint32_t withNamespaces(const Scope& scope, uint32_t name);

/// The statement if it defines nothing else beside this name, and else the nearest element that can go.
std::optional<NodeIndex> ownerOf(const Scope& scope, uint32_t binding);

/// False if the node uses a parameter that does not reach that place.
bool isVisibleAt(const Scope& scope, NodeIndex node, uint32_t place);

/// Where the name is defined only after `place`, adds the move of that definition to before the outermost
/// statement there. False if it cannot be moved.
bool defineBefore(const Scope& scope, uint32_t name, uint32_t place, Edit& edit);

/// The edit that deletes an entity's definitions, and the uses that outlive it.
struct Undefinition {
  Edit edit;
  std::vector<uint32_t> uses;
};

/// Nothing if a definition is in no element that can go.
std::optional<Undefinition> undefine(const Scope& scope, const Entity& entity);

}  // namespace whittle::inline passes
