#pragma once

#include <filesystem>
#include <string>
#include <string_view>

namespace whittle::inline grammar {

/// As much of a file's syntax as tells its comments from the rest.
struct CommentSyntax {
  std::string_view lineComment;
  bool blockComments = false;
  std::string_view openQuotes;
  std::string_view closeQuotes;
};

constexpr CommentSyntax kGrammarSyntax{
    .lineComment = "//", .blockComments = true, .openQuotes = "'[", .closeQuotes = "']"};
constexpr CommentSyntax kManifestSyntax{.lineComment = "#", .openQuotes = "'\"", .closeQuotes = "'\""};

/// Bytes that are not UTF-8 are read as Latin-1. If any stand outside comments, this says so, with the
/// first such line and the code page that it looks like; else it is empty.
std::string codePageWarning(const std::filesystem::path& path, std::string_view text,
                            const CommentSyntax& syntax);

}  // namespace whittle::inline grammar
