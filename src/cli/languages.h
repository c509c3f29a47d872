#pragma once

#include <string_view>

#include "cli/console.h"
#include "cli/options.h"
#include "runtime/catalog.h"

namespace whittle::cli {

/// Finds each file's language as the options say.
class Languages {
 public:
  Languages(const Options& options, Console& console);

  LanguagePtr forFile(const fs::path& file, std::string_view text);
  std::vector<LanguageListing> list() const { return catalog_.list(); }

 private:
  const Options& options_;
  Catalog catalog_;
  LanguagePtr chosen_;  // by --lang or --grammar, for all files
};

/// `FILE:LINE:COLUMN: cause`, for the first stretch that the grammar did not take.
std::string describeUnparsed(const fs::path& file, const Tree& tree);

}  // namespace whittle::cli
