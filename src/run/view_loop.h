#pragma once

#include "search/search.h"
#include "views/view.h"

namespace whittle::inline run {

/// What a search within a view needs to know of it.
struct ViewedSearch {
  std::string_view name;
  View::Kind kind = View::Kind::Inner;
  Encoder encode;  // gives the subject's whole text
};

/// Searches a tree and its views in turn, and the views of those, until none of them gains.
class ViewLoop {
 public:
  /// `view` is null for the subject's own tree.
  using Search = std::function<SearchResult(TreePtr start, const ViewedSearch* view)>;

  ViewLoop(const StrategyOptions& options, LanguageFinder findLanguage, Search search)
      : options_(options), findLanguage_(std::move(findLanguage)), search_(std::move(search)) {}

  SearchEnd run(TreePtr start) { return reduce(std::move(start), nullptr, 0).end; }

 private:
  using ViewLister = std::function<Views(const Tree&)>;

  SearchResult reduce(TreePtr tree, const ViewedSearch* outer, int depth);
  SearchResult reduceViews(TreePtr tree, const ViewLister& list, const ViewedSearch* outer, int depth);
  SearchResult reduceView(TreePtr tree, const View& view, const ViewedSearch* outer, int depth);

  const StrategyOptions& options_;
  LanguageFinder findLanguage_;
  Search search_;
};

}  // namespace whittle::inline run
