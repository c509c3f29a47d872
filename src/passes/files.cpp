#include <algorithm>
#include <map>

#include "names/graph.h"
#include "passes/passes.h"
#include "tree/sections.h"

namespace whittle::inline passes {
namespace {

constexpr Variant kUse{"use and what it frees", Odds::Likely};
constexpr Variant kFile{"file and its uses", Odds::Likely};
constexpr Variant kInPlace{"file in place", Odds::Likely, Loss::None};

constexpr uint32_t kMostTokensMoved = 500;
constexpr size_t kMostPlaces = 3;

/// Which files only one use or one file keeps alive. A file that nothing uses is a root: the test may read
/// it. The vertices are the project, then its sections, then the elements that hold uses.
class FileGraph {
 public:
  FileGraph(const Tree& tree, const std::vector<FileUse>& uses) : tree_(tree), usesOf_(tree.sections.size()) {
    Adjacency::Pairs edges;
    for (const FileUse& use : uses) {
      const auto [holder, fresh] = holders_.try_emplace(use.node, 1 + usesOf_.size() + holders_.size());
      if (fresh) edges.emplace_back(1 + use.from, holder->second);
      edges.emplace_back(holder->second, 1 + use.to);
      usesOf_[use.to].push_back(&use);
    }
    for (uint32_t section = 0; section < usesOf_.size(); ++section) {
      if (usesOf_[section].empty() || tree.sections[section].entry->stays) edges.emplace_back(0, 1 + section);
    }
    const Dominators dominators = dominatorsOf(1 + usesOf_.size() + holders_.size(), std::move(edges));
    Adjacency::Pairs pairs;
    for (const uint32_t vertex : dominators.order) {
      if (vertex != 0) pairs.emplace_back(dominators.nearest[vertex], vertex);
    }
    dominated_ = Adjacency(dominators.nearest.size(), pairs);
  }

  const std::vector<const FileUse*>& usesOf(uint32_t section) const { return usesOf_[section]; }
  const std::map<NodeIndex, uint32_t>& holders() const { return holders_; }

  /// The nodes of the files that the vertex dominates, its own too.
  std::vector<NodeIndex> filesUnder(uint32_t vertex) const {
    std::vector<NodeIndex> files;
    for (std::vector<uint32_t> pending{vertex}; !pending.empty();) {
      vertex = pending.back();
      pending.pop_back();
      if (vertex <= usesOf_.size()) files.push_back(tree_.sections[vertex - 1].node);
      pending.insert(pending.end(), dominated_[vertex].begin(), dominated_[vertex].end());
    }
    return files;
  }

 private:
  const Tree& tree_;
  std::vector<std::vector<const FileUse*>> usesOf_;  // by section
  std::map<NodeIndex, uint32_t> holders_;            // their vertices
  Adjacency dominated_;
};

bool isHeavy(const Scope& scope, const std::vector<NodeIndex>& nodes) {
  uint64_t weight = 0;
  for (const NodeIndex node : nodes) weight += scope.tree.nodes[node].weight;
  return weight >= scope.grain;
}

/// The used file's text, as the manifest wants it in place of the use.
std::optional<Rewrite> inPlaceOf(const Tree& tree, const FileUse& use) {
  const ProjectEntry& user = *tree.sections[use.from].entry;
  std::string text = user.language->hints().files.inPlace;
  const Node& holder = tree.nodes[use.node];
  if (const size_t at = text.find("$head"); at != std::string::npos) {
    const size_t begin = tree.tokens[holder.first].begin;
    text.replace(at, std::string_view("$head").size(), tree.text, begin, tree.tokens[use.token].end - begin);
  }
  const size_t at = text.find("$file");
  if (at == std::string::npos) return std::nullopt;
  text.replace(at, std::string_view("$file").size(), std::string(textOf(tree, tree.sections[use.to])) + "\n");
  const Tree parsed = user.language->parse(std::move(text));
  return Rewrite{holder.first, holder.last, user.symbols.shared(parsed.piecesOf(0, parsed.tokens.size()))};
}

}  // namespace

/// Deletes a use of a file with the files that only it needs, and a file with those and all its uses.
void proposeFiles(const Scope& scope, Proposals& proposals) {
  if (scope.names.fileUses.empty()) return;
  const FileGraph graph(scope.tree, scope.names.fileUses);
  for (const auto& [node, vertex] : graph.holders()) {
    Edit edit{.deletions = graph.filesUnder(vertex)};
    edit.deletions.push_back(node);
    if (edit.deletions.size() > 1 && isHeavy(scope, edit.deletions))
      proposals.push_back({std::move(edit), kUse, node});
  }
  for (uint32_t section = 0; section < scope.tree.sections.size(); ++section) {
    // With one use, it is the edit above.
    if (graph.usesOf(section).size() == 1) continue;
    Edit edit{.deletions = graph.filesUnder(1 + section)};
    for (const FileUse* use : graph.usesOf(section)) edit.deletions.push_back(use->node);
    if (edit.deletions.size() > 1 && isHeavy(scope, edit.deletions))
      proposals.push_back({std::move(edit), kFile, scope.tree.sections[section].node});
  }
}

/// Puts a file in place of one of its uses. The file goes, and so do its other uses.
void proposeIncludes(const Scope& scope, Proposals& proposals) {
  const Tree& tree = scope.tree;
  std::map<uint32_t, std::vector<const FileUse*>> usesOf;
  for (const FileUse& use : scope.names.fileUses) usesOf[use.to].push_back(&use);
  for (const auto& [section, uses] : usesOf) {
    const NodeIndex file = tree.sections[section].node;
    if (tree.nodes[file].weight > kMostTokensMoved) continue;
    for (size_t place = 0; place < std::min(uses.size(), kMostPlaces); ++place) {
      std::optional<Rewrite> rewrite = inPlaceOf(tree, *uses[place]);
      if (!rewrite) continue;
      Edit edit{.deletions = {file}, .rewrites = {std::move(*rewrite)}};
      for (const FileUse* other : uses) {
        if (other->node != uses[place]->node) edit.deletions.push_back(other->node);
      }
      proposals.push_back({std::move(edit), kInPlace, uses[place]->node});
    }
  }
}

}  // namespace whittle::inline passes
