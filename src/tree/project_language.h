#pragma once

#include <unordered_map>

#include "tree/node_writer.h"
#include "tree/project_text.h"
#include "tree/symbol_range.h"

namespace whittle::inline tree {

/// The languages of a project's files as one, whose sentences are whole projects. So a project is one tree,
/// and the search needs to know nothing of files.
///
///     project: entry* ;    entry: Marker entry* | Marker file? ;
class ProjectLanguage final : public Language {
 public:
  /// A folder comes directly before all that it holds. `texts` are the first texts of the entries.
  ProjectLanguage(std::vector<ProjectEntry> entries, const std::vector<ProjectPart>& texts);

  const ProjectText& format() const { return format_; }
  size_t indexOf(const Section& section) const { return section.entry - entries_.data(); }
  /// Spares `parse` a file that the caller has parsed.
  void remember(size_t entry, TreePtr file) const { parsed_[entry] = std::move(file); }

  std::string name() const override { return "project"; }
  /// Parses only the files that differ from those of the last call.
  Tree parse(std::string text) const override;
  std::string symbolName(Symbol symbol) const override;
  bool fuses(uint16_t leftType, std::string_view left, std::string_view right) const override;
  bool isToken(uint16_t type, std::string_view text) const override;
  bool derives(Symbol outer, Symbol inner) const override;
  const std::optional<Pieces>& shortest(Symbol symbol) const override;
  const std::vector<std::vector<Symbol>>& forms(Symbol symbol) const override;
  const Hints& hints() const override { return hints_; }

 private:
  struct Member {
    const Language* language = nullptr;
    SymbolRange range;
  };

  void addMembers(const std::vector<ProjectPart>& texts);
  /// Null for a symbol of no file's language.
  const Member* memberOf(Symbol symbol) const;
  void addFile(Tree& tree, NodeWriter& nodes, const ProjectPart& part) const;

  std::vector<ProjectEntry> entries_;
  ProjectText format_;
  std::vector<Member> members_;
  Hints hints_;
  mutable std::vector<TreePtr> parsed_;  // by entry
  mutable std::unordered_map<Symbol, std::optional<Pieces>> shortest_;
  mutable std::unordered_map<Symbol, std::vector<std::vector<Symbol>>> forms_;
};

}  // namespace whittle::inline tree
