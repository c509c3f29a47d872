#include "search/analysis.h"

#include "passes/layout.h"
#include "search/model.h"

namespace whittle::inline search {

Analysis::Analysis(TreePtr start, const StrategyOptions& options)
    : tree(std::move(start)),
      outline(*tree),
      names(resolveNames(*tree, outline, options.uses("names"))),
      references(*tree, outline, names),
      retention(references),
      harmless(tree->size.tokens <= model::kSmallFile
                   ? std::make_shared<const HarmlessFlaws>(*tree, outline, names)
                   : nullptr),
      isLaidOut(tree->size.tokens <= model::kEndFile && options.uses("layout") && layoutsOf(*tree).empty()) {}

}  // namespace whittle::inline search
