#include "names/file_uses.h"

#include <algorithm>
#include <iterator>
#include <unordered_map>
#include <utility>

#include "base/utf8.h"
#include "tree/sections.h"

namespace whittle::inline names {
namespace {

/// All of it, if there is no `/`.
std::string_view lastPartOf(std::string_view path) { return path.substr(path.rfind('/') + 1); }

std::string_view withoutExtension(std::string_view path) {
  const size_t dot = lastPartOf(path).rfind('.');
  return dot == 0 || dot == std::string_view::npos
             ? path
             : path.substr(0, path.size() - lastPartOf(path).size() + dot);
}

bool endsWithParts(std::string_view path, std::string_view end) {
  return path.ends_with(end) && (path.size() == end.size() || path[path.size() - end.size() - 1] == '/');
}

bool isPathCharacter(char c) {
  return isWordCharacter(c) || std::string_view("./+-").find(c) != std::string_view::npos;
}

class Finder {
 public:
  Finder(const Tree& tree, const Outline& outline) : tree_(tree), outline_(outline) {
    for (uint32_t index = 0; index < tree.sections.size(); ++index) {
      const ProjectEntry& entry = *tree.sections[index].entry;
      if (!entry.language) continue;
      const std::string_view path = entry.path;
      const std::string_view name = lastPartOf(path);
      byName_[name].push_back({path, index});
      byStem_[withoutExtension(name)].push_back({withoutExtension(path), index});
      if (name == path || std::ranges::count(entry.language->hints().files.index, name) == 0) continue;
      const std::string_view folder = path.substr(0, path.size() - name.size() - 1);
      byStem_[lastPartOf(folder)].push_back({folder, index});
    }
  }

  std::vector<FileUse> find() {
    for (from_ = 0; from_ < tree_.sections.size(); ++from_) {
      if (const LanguagePtr& language = tree_.sections[from_].entry->language) scan(language->hints().files);
    }
    return std::move(uses_);
  }

 private:
  struct Known {
    std::string_view path;
    uint32_t section;
  };
  using Index = std::unordered_map<std::string_view, std::vector<Known>>;

  void scan(const FileWords& words) {
    if (words.after.empty() && !words.anywhere) return;
    const uint32_t last = ownEndOf(tree_, tree_.sections[from_]);
    for (uint32_t token = tree_.sections[from_].marker + 1; token < last; ++token) {
      if (tree_.tokens[token].weight() == 0) continue;
      if (words.anywhere) {
        readWords(words, token, token + 1, {.node = elementAt(token)});
      } else if (std::ranges::count(words.after, tree_.textOf(token)) > 0) {
        const NodeIndex statement = outline_.statementAt(token);
        if (statement == kNoNode) continue;
        const uint32_t first = token + 1;
        // A statement within it is read by itself.
        while (
            token + 1 < std::min(last, tree_.nodes[statement].last) &&
            (tree_.tokens[token + 1].role == Role::Comment || outline_.statementAt(token + 1) == statement))
          ++token;
        readWords(words, first, token + 1, {.node = statement});
      }
    }
  }

  NodeIndex elementAt(uint32_t token) const {
    NodeIndex node = outline_.leafOf(token);
    const auto canGo = [&] {
      const Node& list = tree_.nodes[tree_.nodes[node].parent];
      return tree_.isElement(node) && (list.kind != NodeKind::Plus || list.weight > tree_.nodes[node].weight);
    };
    while (!canGo()) node = tree_.nodes[node].parent;
    return node;
  }

  /// A word is a run of characters that paths have, and may be a part of one token or span several.
  void readWords(const FileWords& words, uint32_t first, uint32_t last, FileUse use) {
    std::string word;
    const auto endWord = [&] {
      if (!word.empty()) addWord(words, std::exchange(word, {}), use);
    };
    for (uint32_t token = first; token < last; ++token) {
      if (!tree_.gapBefore(token).empty() || tree_.tokens[token].role == Role::Comment) endWord();
      if (tree_.tokens[token].role == Role::Comment) continue;
      for (const char c : tree_.textOf(token)) {
        if (word.empty()) use.token = token;
        isPathCharacter(c) ? word.push_back(c) : endWord();
      }
    }
    endWord();
  }

  void addWord(const FileWords& words, std::string word, const FileUse& use) {
    if (!words.separator.empty()) std::ranges::replace(word, words.separator[0], '/');
    // What leads up from the file is left to `addNearest`.
    std::string_view path = word;
    while (path.starts_with('/') || path.starts_with("./") || path.starts_with("../")) path.remove_prefix(1);
    const bool isNamed = addNearest(byName_, path, use);
    if (words.anywhere && withoutExtension(path) != path) addNearest(byStem_, withoutExtension(path), use);
    if (!isNamed) addNearest(byStem_, path, use);
    // A module needs those that it is in.
    while (!words.separator.empty() && lastPartOf(path) != path) {
      path = path.substr(0, path.rfind('/'));
      addNearest(byStem_, path, use);
    }
  }

  /// Of the files whose paths end so, those beside the user; else those that are least deep.
  bool addNearest(const Index& index, std::string_view path, FileUse use) {
    const auto named = index.find(lastPartOf(path));
    if (named == index.end()) return false;
    const std::string_view user = tree_.sections[from_].entry->path;
    std::vector<Known> fitting;
    std::ranges::copy_if(named->second, std::back_inserter(fitting), [&](const Known& file) {
      return file.section != from_ && endsWithParts(file.path, path);
    });
    if (fitting.empty()) return false;
    const auto baseOf = [&](const Known& file) {
      return file.path.substr(0, file.path.size() - path.size());
    };
    const auto nearness = [&](const Known& file) {
      return user.starts_with(baseOf(file)) ? 1 + baseOf(file).size() : 0;
    };
    const auto depth = [&](const Known& file) { return std::ranges::count(baseOf(file), '/'); };
    const size_t nearest = nearness(std::ranges::max(fitting, {}, nearness));
    const auto least = depth(std::ranges::min(fitting, {}, depth));
    use.from = from_;
    for (const Known& file : fitting) {
      use.to = file.section;
      const bool isNew = uses_.empty() || uses_.back().to != use.to || uses_.back().node != use.node;
      if (isNew && (nearest > 0 ? nearness(file) == nearest : depth(file) == least)) uses_.push_back(use);
    }
    return true;
  }

  const Tree& tree_;
  const Outline& outline_;
  Index byName_;
  Index byStem_;  // without extensions, and folders by their index files
  uint32_t from_ = 0;
  std::vector<FileUse> uses_;
};

}  // namespace

std::vector<FileUse> findFileUses(const Tree& tree, const Outline& outline) {
  return Finder(tree, outline).find();
}

bool leavesFileUse(const Tree& tree, const std::vector<FileUse>& uses, const std::vector<Cut>& cuts) {
  const auto isCut = [&](uint32_t token) {
    const auto cut = std::ranges::upper_bound(cuts, token, {}, &Cut::last);
    return cut != cuts.end() && cut->first <= token;
  };
  const auto cutsMarker = [&](const Cut& cut) { return holdsMarker(tree, cut.first, cut.last); };
  return !uses.empty() && std::ranges::any_of(cuts, cutsMarker) &&
         std::ranges::any_of(uses, [&](const FileUse& use) {
           const Section& used = tree.sections[use.to];
           // An empty file may be one that a language can do without, such as the index of a folder.
           return isCut(used.marker) && !isCut(use.token) && ownEndOf(tree, used) > used.marker + 1;
         });
}

}  // namespace whittle::inline names
