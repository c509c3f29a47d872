#pragma once

#include <string_view>

#include "inputs/options.h"
#include "parse/languages.h"

namespace whittle::inline inputs {

/// Finds each file's language as the options say.
class LanguageChoice {
 public:
  LanguageChoice(const InputOptions& options, Notify notify);

  LanguagePtr forFile(const fs::path& file, std::string_view text);
  LanguagePtr forInnerText(const std::vector<std::string>& names, std::string_view text) {
    return languages_.forInnerText(names, text);
  }
  std::vector<LanguageListing> list() const { return languages_.list(); }

 private:
  const InputOptions& options_;
  Languages languages_;
  LanguagePtr chosen_;  // by --lang or --grammar, for all files
};

/// `FILE:LINE:COLUMN: cause`, for the first stretch that the grammar did not take.
std::string describeUnparsed(const fs::path& file, const Tree& tree);

}  // namespace whittle::inline inputs
