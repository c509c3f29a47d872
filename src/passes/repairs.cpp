#include "passes/repairs.h"

#include <algorithm>
#include <functional>

#include "base/digest.h"
#include "base/error_text.h"
#include "base/utf8.h"
#include "passes/type_guesses.h"
#include "tree/hoisting.h"

namespace whittle::inline passes {

namespace {

constexpr Variant kErrorStatement{"delete the statement", Odds::Even};
constexpr Variant kErrorWrapper{"unwrap", Odds::Even};
constexpr Variant kErrorValue{"default", Odds::Doubtful};
constexpr Variant kErrorBody{"stub", Odds::Doubtful};
constexpr Variant kErrorType{"type", Odds::Even, Loss::None};
constexpr size_t kMostTypesNamed = 4;

/// Without the file's own names, which some tools do not quote.
uint32_t kindOf(const Scope& scope, std::string_view message) {
  std::string kind;
  const std::string text = ErrorText(message).kind;
  for (const std::string_view word : wordsIn(text)) {
    if (!scope.names.spellings.contains(word)) kind += word;
  }
  return digestOf(kind).low;
}

class Repairer {
 public:
  Repairer(const Scope& scope, const Edit& failed) : scope_(scope), tree_(scope.tree), failed_(failed) {}

  /// With the statements that use what it defines.
  bool deleteStatement(uint32_t token, Edit& edit) const {
    const NodeIndex statement = scope_.outline.statementAt(token);
    if (statement == kNoNode || crossesCut(statement)) return false;
    edit.deletions.push_back(statement);
    if (!scope_.names.bindsAt[token] || scope_.names.of(token).bindings.size() > 1) return true;
    for (const uint32_t use : scope_.names.of(token).uses) {
      if (scope_.outline.statementAt(use) != kNoNode && !isCut(use))
        edit.deletions.push_back(scope_.outline.statementAt(use));
    }
    return true;
  }

  /// What stands around the failed edit goes, as a `try` does whose block can no longer throw.
  bool unwrap(uint32_t token, Edit& edit) const {
    constexpr int kDepth = 6;
    const NodeIndex statement = scope_.outline.statementAt(token);
    if (statement == kNoNode || crossesCut(statement) || nameDefinedBy(scope_, statement) != kNoNode)
      return false;
    for (const Hoist& hoist : nearestHoists(tree_, statement, kDepth)) {
      if (holds(tree_, hoist.descendant, token) || !touchesCut(hoist.descendant) ||
          (!hoist.splice && !scope_.outline.opensPair(tree_.nodes[hoist.descendant].first)))
        continue;
      edit.hoists.push_back(hoist);
      return true;
    }
    return false;
  }

  /// A name goes with its arguments.
  bool putDefault(uint32_t token, Edit& edit) const {
    const uint32_t end = tree_.nodes[withSuffixes(scope_, token)].last;
    return fill(
        nearest(token,
                [&](NodeIndex node) { return tree_.nodes[node].last >= end && fillerFor(tree_, node); }),
        edit);
  }

  bool putStub(uint32_t token, Edit& edit) const {
    for (NodeIndex statement = scope_.outline.statementAt(token); statement != kNoNode;
         statement = outerStatement(scope_, statement)) {
      const uint32_t name = nameDefinedBy(scope_, statement);
      if (name != kNoNode && isFunction(scope_, name))
        return fill(nodeAround(scope_, bodyOf(scope_, statement)), edit);
    }
    return false;
  }

  /// One type that the message names takes the place of another in the new text.
  std::vector<Edit> swapTypes(const ErrorSite& error) const {
    if (scopingOf(scope_).types.empty()) return {};
    const TypeGuesses types(scope_);
    const std::vector<Pieces> named = typesNamedIn(error.message, types);
    std::vector<Edit> edits;
    for (const Pieces& wrong : named) {
      for (const Pieces& right : named) {
        Edit edit = failed_;
        if (&wrong != &right && swapInNewText(wrong, right, edit)) edits.push_back(std::move(edit));
      }
    }
    return edits;
  }

 private:
  /// The lowest node around the token, within its statement, for which the test holds.
  NodeIndex nearest(uint32_t token, const std::function<bool(NodeIndex)>& test) const {
    constexpr int kMostLevels = 32;
    NodeIndex node = scope_.outline.leafOf(token);
    for (int level = 0; level < kMostLevels && node != 0; ++level, node = tree_.nodes[node].parent) {
      if (test(node)) return node;
      if (scope_.outline.isStatement(node)) break;
    }
    return kNoNode;
  }

  bool fill(NodeIndex node, Edit& edit) const {
    const Pieces* filler = node == kNoNode || crossesCut(node) ? nullptr : fillerFor(tree_, node);
    if (filler) edit.rewrites.push_back(rewriteOf(tree_, node, *filler));
    return filler != nullptr;
  }

  bool overlapsCut(uint32_t first, uint32_t last) const {
    const auto cut = std::ranges::upper_bound(cuts_, first, {}, &Cut::last);
    return cut != cuts_.end() && cut->first < last;
  }
  bool isCut(uint32_t token) const { return overlapsCut(token, token + 1); }
  bool touchesCut(NodeIndex node) const {
    return overlapsCut(tree_.nodes[node].first, tree_.nodes[node].last);
  }

  /// Whether the failed edit has rewritten one of its edges, so that the node is no longer there.
  bool crossesCut(NodeIndex node) const {
    return std::ranges::any_of(cuts_, [&](const Cut& cut) {
      const Node own = tree_.nodes[node];
      return (cut.first < own.first && cut.last > own.first) || (cut.first < own.last && cut.last > own.last);
    });
  }

  static bool isSame(const Pieces& a, const Pieces& b) {
    return std::ranges::equal(a, b, {}, &Piece::text, &Piece::text);
  }

  /// Those that it quotes, and those of the file that it spells.
  std::vector<Pieces> typesNamedIn(std::string_view message, const TypeGuesses& types) const {
    std::vector<Pieces> named;
    const auto add = [&](Pieces type) {
      std::erase_if(type, [](const Piece& piece) { return isVirtual(piece.role); });
      const auto isKnown = [&](const Pieces& other) { return isSame(type, other); };
      if (!type.empty() && named.size() < kMostTypesNamed && std::ranges::none_of(named, isKnown))
        named.push_back(std::move(type));
    };
    if (!tree_.sections.empty()) return named;
    for (const std::string_view quoted : ErrorText(message).quoted) {
      const Tree parsed = tree_.language->parse(std::string(quoted));
      add(parsed.piecesOf(0, parsed.tokens.size()));
    }
    if (!named.empty()) return named;
    const auto isSpelt = [&](std::string_view text) {
      const size_t at = message.find(std::string(" ").append(text));
      const size_t end = at + 1 + text.size();
      return at != std::string_view::npos && (end == message.size() || !isWordCharacter(message[end]));
    };
    for (const auto& [token, type] : types.spelt()) {
      if (isSpelt(denseText(tree_, type))) add(piecesOf(tree_, type));
    }
    for (const Pieces& type : types.ofValue(0, 0)) {
      if (type.size() == 1 && isSpelt(type[0].text)) add(type);
    }
    return named;
  }

  static bool swapInNewText(const Pieces& wrong, const Pieces& right, Edit& edit) {
    for (Rewrite& rewrite : edit.rewrites) {
      Pieces& pieces = rewrite.pieces;
      const auto found = std::search(pieces.begin(), pieces.end(), wrong.begin(), wrong.end(),
                                     [](const Piece& a, const Piece& b) { return a.text == b.text; });
      if (found == pieces.end()) continue;
      const bool spaced = found->spaced;
      pieces.insert(pieces.erase(found, found + std::ssize(wrong)), right.begin(), right.end())->spaced =
          spaced;
      return true;
    }
    return false;
  }

  const Scope& scope_;
  const Tree& tree_;
  const Edit& failed_;
  const std::vector<Cut> cuts_ = cutsOf(tree_, failed_);
};

}  // namespace

void proposeOtherTypes(const Scope& scope, const Edit& failed, const ErrorSite& error, Proposals& proposals) {
  for (Edit& edit : Repairer(scope, failed).swapTypes(error))
    proposals.push_back({std::move(edit), kErrorType, 0, kindOf(scope, error.message)});
}

void proposeRepairs(const Scope& scope, const Edit& failed, std::span<const ErrorSite> errors,
                    Proposals& proposals) {
  using Repair = bool (Repairer::*)(uint32_t, Edit&) const;
  const std::pair<Repair, Variant> repairs[] = {{&Repairer::deleteStatement, kErrorStatement},
                                                {&Repairer::unwrap, kErrorWrapper},
                                                {&Repairer::putDefault, kErrorValue},
                                                {&Repairer::putStub, kErrorBody}};
  // To cut more where the edit itself is wrong is only another edit, which has its own proposal.
  if (errors.empty() || errors[0].token == kNoNode || errors[0].isNew) return;
  const Repairer repairer(scope, failed);
  const uint32_t kind = kindOf(scope, errors[0].message);
  for (const auto& [repair, variant] : repairs) {
    Edit edit = failed;
    if (!(repairer.*repair)(errors[0].token, edit)) continue;
    for (const ErrorSite& error : errors.subspan(1)) {
      if (error.token != kNoNode && !error.isNew && !(repairer.*repair)(error.token, edit))
        repairer.deleteStatement(error.token, edit);
    }
    proposals.push_back({std::move(edit), variant, 0, kind});
  }
}

}  // namespace whittle::inline passes
