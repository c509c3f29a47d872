#pragma once

#include "names/graph.h"
#include "names/names.h"
#include "tree/edit.h"

namespace whittle::inline names {

using StatementIndex = uint32_t;

/// Which statement keeps which alive. A statement lives while the one around it does, and a definition
/// only while a living statement uses it too. What nothing uses now is a root: the test may need it.
struct References {
  struct Statement {
    NodeIndex node = 0;
    StatementIndex parent = 0;       // namespaces left out
    StatementIndex inNamespace = 0;  // the one directly around it, or 0
    StatementIndex buildsOn = 0;     // the first definition of the record that it defines again, or 0
    bool isNamespace = false;
    bool defines = false;
    bool isRoot = false;
    bool mayOverride = false;  // a method whose record has a base from a library, which may demand it
    bool mustBeUsed = false;   // or the language refuses it
  };

  References(const Tree& tree, const Outline& outline, const Names& names);

  WHITTLE_INLINE Node nodeOf(StatementIndex statement) const {
    return tree.nodes[statements[statement].node];
  }
  StatementIndex statementAt(uint32_t token) const;
  /// For a node that is a statement.
  StatementIndex statementOf(NodeIndex node) const { return byNode_[node]; }
  /// Whether the file only imports this name, or does not even that.
  bool isFromLibrary(uint32_t name) const;
  /// By token: whether it is cut.
  std::vector<bool> tokensIn(const std::vector<Cut>& cuts) const;

  /// The definitions that only the tokens in `lost` keep alive, as the edit's `cuts` leave the file.
  /// The statements in `kept` stay, with all that they need; it holds the roots.
  std::vector<NodeIndex> freedBy(const std::vector<Cut>& lost, const std::vector<Cut>& cuts,
                                 std::vector<bool> kept) const;

  /// By statement: whether the test holds for it.
  std::vector<bool> where(const auto& test) const {
    std::vector<bool> holds(statements.size());
    for (StatementIndex index = 0; index < statements.size(); ++index) holds[index] = test(statements[index]);
    return holds;
  }

  const Tree& tree;
  const Outline& outline;
  const Names& names;
  std::vector<Statement> statements;  // in order; the first stands for the file
  Adjacency children;                 // by statement
  Adjacency uses;                     // by statement: its own tokens that use a defined name
  Adjacency definitions;              // by entity: statements

 private:
  void findOverriders();
  void findRoots();

  Packed<StatementIndex> byNode_;  // the last statement up to the node
};

/// Mark and sweep over the references.
class Liveness {
 public:
  /// The statements in `wanted` need no use to live. Uses at the tokens in `ignored` do not count.
  Liveness(const References& references, std::vector<bool> wanted, std::vector<bool> ignored = {});

  bool isLive(StatementIndex statement) const { return live_[statement]; }
  bool isReached(EntityIndex entity) const { return reached_[entity]; }
  /// Lets the statement live, with those around it and all that they use.
  void keep(StatementIndex statement);
  void reach(EntityIndex entity);
  /// Reaches all that is spelt like a name of the cuts' new text.
  void reachNamesIn(const std::vector<Cut>& cuts);
  /// The outermost statements that do not live, save one for each list that must not be empty.
  std::vector<NodeIndex> sweep() const;

 private:
  void want(StatementIndex statement);
  void noteUse(EntityIndex entity);
  void spread();

  const References& references_;
  std::vector<bool> ignored_;
  std::vector<bool> wanted_;
  std::vector<bool> live_;
  std::vector<bool> reached_;
  std::vector<StatementIndex> pending_;
};

}  // namespace whittle::inline names
