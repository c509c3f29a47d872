#include <algorithm>

#include "passes/macro_expander.h"
#include "passes/passes.h"

namespace whittle::inline passes {
namespace {

constexpr Variant kAllMacros{"all macros", Odds::Even, Loss::Little};
constexpr Variant kEveryUse{"every use", Odds::Likely, Loss::Little};
constexpr Variant kEveryUseExactly{"every use, exactly", Odds::Likely, Loss::Little};
constexpr Variant kOneUse{"one use", Odds::Likely, Loss::Little};
constexpr Variant kParameter{"parameter", Odds::Likely, Loss::Little};
constexpr Variant kBrackets{"brackets", Odds::Sure, Loss::Little};

/// The uses of one macro, or of many, with their expansions. It gives up when the text would grow.
class Expansions {
 public:
  Expansions(const Tree& tree, const MacroTable& table, Expansion expansion)
      : tree_(tree), table_(table), expansion_(expansion) {}

  void remove(const Macro& macro) {
    edit_.rewrites.push_back({macro.line.first, macro.line.last});
    saved_ += macro.line.last - macro.line.first;
  }

  /// Uses come in order. One among the arguments of another is left to that one.
  bool add(const Macro& macro, const MacroUse& use) {
    if (use.range.first < reached_) return expansion_ != Expansion::OneStep;
    reached_ = use.range.last;
    saved_ += use.range.last - use.range.first;
    std::optional<Pieces> pieces = expand(tree_, table_, macro, use, expansion_, saved_);
    if (!pieces) return false;
    saved_ -= pieces->size();
    edit_.rewrites.push_back({use.range.first, use.range.last, std::move(*pieces)});
    return true;
  }

  Edit take() { return std::move(edit_); }

 private:
  const Tree& tree_;
  const MacroTable& table_;
  Expansion expansion_;
  Edit edit_;
  size_t saved_ = 0;  // tokens
  uint32_t reached_ = 0;
};

class MacroPass {
 public:
  MacroPass(const Scope& scope, Proposals& proposals)
      : scope_(scope), tree_(scope.tree), table_(tree_), proposals_(proposals) {}

  void run() {
    if (table_.macros().size() > 1) expandAllMacros();
    for (const Macro& macro : table_.macros()) {
      if (macro.uses.empty()) continue;
      if (macro.line.last - macro.line.first >= scope_.grain) {
        expandEveryUse(macro, Expansion::OneStep);
        if (hasMacroInArguments(macro)) expandEveryUse(macro, Expansion::Arguments);
      }
      for (const MacroUse& use : macro.uses) expandOneUse(macro, use);
      if (scope_.grain > 1 || !macro.takesArguments) continue;
      for (size_t parameter = 0; parameter < macro.parameters.size(); ++parameter)
        dropParameter(macro, parameter);
      if (macro.parameters.empty()) dropBrackets(macro);
    }
  }

 private:
  /// A macro that an `#if` asks for may be needed without any use, which is learnt apart.
  void propose(Edit edit, const Variant& variant, const Macro& macro) {
    proposals_.push_back({.edit = std::move(edit),
                          .variant = variant,
                          .node = scope_.outline.leafOf(macro.name),
                          .subkind = macro.tested});
  }

  void expandAllMacros() {
    Expansions expansions(tree_, table_, Expansion::Full);
    std::vector<std::pair<const Macro*, const MacroUse*>> uses;
    for (const Macro& macro : table_.macros()) {
      if (!macro.tested) expansions.remove(macro);
      for (const MacroUse& use : macro.uses) {
        if (!use.inBody) uses.emplace_back(&macro, &use);
      }
    }
    std::ranges::sort(uses, {}, [](const auto& use) { return use.second->range.first; });
    if (!uses.empty() &&
        std::ranges::all_of(uses, [&](const auto& use) { return expansions.add(*use.first, *use.second); }))
      propose(expansions.take(), kAllMacros, table_.macros().front());
  }

  void expandEveryUse(const Macro& macro, Expansion expansion) {
    Expansions expansions(tree_, table_, expansion);
    expansions.remove(macro);
    if (std::ranges::all_of(macro.uses, [&](const MacroUse& use) { return expansions.add(macro, use); }))
      propose(expansions.take(), expansion == Expansion::OneStep ? kEveryUse : kEveryUseExactly, macro);
  }

  void expandOneUse(const Macro& macro, const MacroUse& use) {
    // The arguments of a long use are seldom dropped, and form them at each level of a nest is slow.
    constexpr uint32_t kLongestUse = 200;
    const uint32_t length = use.range.last - use.range.first;
    if (length < scope_.grain || length > kLongestUse * scope_.grain) return;
    Expansions expansions(tree_, table_, Expansion::OneStep);
    if (expansions.add(macro, use)) propose(expansions.take(), kOneUse, macro);
  }

  bool hasMacroInArguments(const Macro& macro) const {
    return std::ranges::any_of(macro.uses, [&](const MacroUse& use) {
      for (uint32_t i = use.range.first + 1; i < use.range.last; ++i) {
        if (table_.find(tree_.textOf(i), i)) return true;
      }
      return false;
    });
  }

  /// One of the parts between commas goes, with a comma.
  static void dropPart(const std::vector<TokenRange>& parts, size_t index, Edit& edit) {
    if (index >= parts.size()) return;
    const uint32_t first = parts[index].first - (index > 0 ? 1 : 0);
    const uint32_t last = parts[index].last + (index == 0 && parts.size() > 1 ? 1 : 0);
    if (first < last) edit.rewrites.push_back({first, last});
  }

  /// The body gets the first use's argument in its place.
  void dropParameter(const Macro& macro, size_t parameter) {
    Edit edit;
    dropPart(macro.parameters, parameter, edit);
    for (const MacroUse& use : macro.uses) dropPart(use.arguments, parameter, edit);
    const std::vector<TokenRange>& given = macro.uses.front().arguments;
    const Pieces argument =
        parameter < given.size() ? tree_.piecesOf(given[parameter].first, given[parameter].last) : Pieces();
    for (uint32_t i = macro.body.first; i < macro.body.last; ++i) {
      if (tree_.textOf(i) == macro.standIns[parameter]) edit.rewrites.push_back({i, i + 1, argument});
    }
    propose(std::move(edit), kParameter, macro);
  }

  void dropBrackets(const Macro& macro) {
    Edit edit{.rewrites = {{macro.name + 1, macro.body.first}}};
    for (const MacroUse& use : macro.uses) edit.rewrites.push_back({use.range.first + 1, use.range.last});
    propose(std::move(edit), kBrackets, macro);
  }

  const Scope& scope_;
  const Tree& tree_;
  MacroTable table_;
  Proposals& proposals_;
};

}  // namespace

/// Expands a macro at one use, or at all and deletes it. Drops a macro's parameter with its arguments.
void proposeMacros(const Scope& scope, Proposals& proposals) { MacroPass(scope, proposals).run(); }

}  // namespace whittle::inline passes
