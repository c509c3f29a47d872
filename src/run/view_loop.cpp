#include "run/view_loop.h"

#include <array>
#include <unordered_set>

#include "views/views.h"

namespace whittle::inline run {
namespace {

constexpr int kDeepestView = 4;
constexpr size_t kFewEntries = 8;  // in a project with more, whole files go before any has a view

/// A view never makes its stretch longer, so that it cannot undo what the tree's search has gained.
std::optional<std::string> textWith(const Tree& tree, const View& view, std::string_view text) {
  std::optional<std::string> encoded = view.encode(text);
  if (!encoded || encoded->size() > view.stretch.size()) return std::nullopt;
  if (view.stretch.size() == tree.text.size()) return encoded;
  return std::string(tree.text).replace(view.stretch.data() - tree.text.data(), view.stretch.size(),
                                        *encoded);
}

}  // namespace

SearchResult ViewLoop::reduce(TreePtr tree, const ViewedSearch* outer, int depth) {
  if (options_.kind != StrategyKind::Auto || depth == kDeepestView ||
      (outer && outer->kind != View::Kind::Inner))
    return search_(std::move(tree), outer);
  enum Turn { kBefore, kOwn, kAfter, kTurns };
  const ViewLister after = [this](const Tree& each) { return viewsAfterSearch(each, findLanguage_); };
  // The texts on which a turn has nothing to gain.
  std::array<std::unordered_set<Digest, DigestHash>, kTurns> settled;
  SearchResult result{std::move(tree)};
  for (int turn = result.tree->sections.size() > kFewEntries ? kOwn : kBefore, idle = 0;
       idle < kTurns && result.end == SearchEnd::Finished; turn = (turn + 1) % kTurns) {
    idle = settled[turn].insert(digestOf(result.tree->text)).second ? 0 : idle + 1;
    if (idle > 0) continue;
    if (turn == kOwn) {
      result = search_(std::move(result.tree), outer);
      settled[turn].insert(digestOf(result.tree->text));
    } else {
      result = reduceViews(std::move(result.tree), turn == kBefore ? viewsBeforeSearch : after, outer, depth);
    }
  }
  return result;
}

SearchResult ViewLoop::reduceViews(TreePtr tree, const ViewLister& list, const ViewedSearch* outer,
                                   int depth) {
  Views views = list(*tree);
  for (size_t index = 0; index < views.size();) {
    const View& view = views[index];
    SearchResult result =
        options_.uses(view.name) ? reduceView(tree, view, outer, depth) : SearchResult{tree};
    if (result.end != SearchEnd::Finished) return result;
    // A selection that has gained is made anew, with finer parts.
    if (result.tree == tree || view.kind != View::Kind::Selection) ++index;
    if (result.tree == tree) continue;
    tree = std::move(result.tree);
    views = list(*tree);
  }
  return {std::move(tree)};
}

SearchResult ViewLoop::reduceView(TreePtr tree, const View& view, const ViewedSearch* outer, int depth) {
  const auto encode = [&](std::string_view text) {
    std::optional<std::string> whole = textWith(*tree, view, text);
    return whole && outer ? outer->encode(*whole) : whole;
  };
  const ViewedSearch search{outer ? outer->name : view.name, view.kind, encode};
  const LanguagePtr language = view.language();
  const SearchResult inner =
      reduce(std::make_shared<const Tree>(language->parse(view.text)), &search, depth + 1);
  if (inner.tree->text == view.text) return {std::move(tree), inner.end};
  std::string text = textWith(*tree, view, inner.tree->text).value();
  if (text == tree->text) return {std::move(tree), inner.end};
  return {std::make_shared<const Tree>(tree->language->parse(std::move(text))), inner.end};
}

}  // namespace whittle::inline run
