#include "tree/project_language.h"

#include <algorithm>

namespace whittle::inline tree {
namespace {

// The project's own symbols end the first page. The main language has half of each page, and keeps its
// numbers.
enum OwnSymbol : uint16_t { kMarker = SymbolRange::kPage - 4, kFile, kFolder, kEntries };
constexpr uint32_t kMainWidth = SymbolRange::kPage / 2;

bool isInside(const std::string& path, const std::string& folder) {
  return path.starts_with(folder) && path[folder.size()] == '/';
}

// These have no slot, so that nothing is put in their place.
constexpr Shape kMarkerShape{.symbol = kMarker};
constexpr Shape kEntriesShape{.symbol = kEntries, .kind = NodeKind::Star};
constexpr Shape kFolderShape{.symbol = kFolder, .kind = NodeKind::Sequence};
constexpr Shape kFileShape{.symbol = kFile, .kind = NodeKind::Sequence};
constexpr Shape kContentShape{.symbol = kFile, .kind = NodeKind::Optional};

}  // namespace

ProjectLanguage::ProjectLanguage(std::vector<ProjectEntry> entries, const std::vector<ProjectPart>& texts)
    : entries_(std::move(entries)), format_(entries_, texts), parsed_(entries_.size()) {
  addMembers(texts);
}

void ProjectLanguage::addMembers(const std::vector<ProjectPart>& texts) {
  std::unordered_map<const Language*, size_t> bytes;
  for (const ProjectPart& part : texts) {
    const Language* language = entries_[part.entry].language.get();
    if (!language) continue;
    if (!bytes.contains(language)) members_.push_back({language});
    bytes[language] += part.text.size();
  }
  if (members_.empty()) return;
  // What cannot differ from file to file follows the largest language that knows its names.
  std::ranges::stable_sort(members_, std::greater(), [&](const Member& member) {
    return std::pair(!member.language->hints().guessesBinders, bytes[member.language]);
  });
  members_[0].range = {.base = 0, .width = kMainWidth};
  hints_ = members_[0].language->hints();
  const uint32_t width = (kMarker - kMainWidth) / members_.size();
  for (uint32_t i = 1; i < members_.size(); ++i) {
    members_[i].range = {.base = kMainWidth + (i - 1) * width, .width = width};
    mergeHints(hints_, members_[i].language->hints(), members_[i].range);
  }
  for (ProjectEntry& entry : entries_) {
    if (entry.language)
      entry.symbols = std::ranges::find(members_, entry.language.get(), &Member::language)->range;
  }
}

void ProjectLanguage::addFile(Tree& tree, NodeWriter& nodes, const ProjectPart& part) const {
  const Language* language = entries_[part.entry].language.get();
  TreePtr& parsed = parsed_[part.entry];
  if (!parsed || parsed->text != part.text)
    parsed = std::make_shared<const Tree>(language->parse(std::string(part.text)));
  const Tree& file = *parsed;
  const SymbolRange& range = entries_[part.entry].symbols;
  const uint32_t bytesBefore = part.text.data() - tree.text.data();
  const uint32_t tokensBefore = tree.tokens.size();
  for (Token token : file.tokens) {
    token.origin = token.begin += bytesBefore;
    token.end += bytesBefore;
    token.type = range.sharedType(token.type);
    tree.tokens.add(token);
  }
  for (const Unparsed& stretch : file.unparsed) {
    tree.unparsed.push_back(
        {stretch.begin + bytesBefore, stretch.end + bytesBefore, stretch.at + bytesBefore, stretch.cause});
  }
  if (file.nodes[0].first == file.nodes[0].last) return;
  nodes.open(kContentShape);
  nodes.addAll(file.nodes, tokensBefore, [&](NodeIndex /*node*/, Shape shape) {
    shape.slot = range.shared(shape.slot);
    shape.symbol = range.shared(shape.symbol);
    return shape;
  });
  nodes.close();
}

Tree ProjectLanguage::parse(std::string text) const {
  Tree tree{{.language = this, .text = std::move(text)}};
  const std::vector<ProjectPart> parts = format_.split(tree.text);
  NodeWriter nodes;
  nodes.open(kEntriesShape);
  std::vector<const std::string*> folders;  // those that are open
  std::vector<TreePtr> stillParsed(parsed_.size());
  for (auto part = parts.begin(); part != parts.end(); ++part) {
    const ProjectEntry& entry = entries_[part->entry];
    for (; !folders.empty() && !isInside(entry.path, *folders.back()); folders.pop_back()) {
      nodes.close();  // its entries
      nodes.close();
    }
    nodes.open(entry.language ? kFileShape : kFolderShape);
    const uint32_t end = part->text.data() - tree.text.data();
    const uint32_t begin = end - format_.markerOf(part->entry).size();
    nodes.addLeaf(kMarkerShape, tree.tokens.size());
    tree.tokens.add({.begin = begin, .end = end, .origin = begin, .type = kMarker, .role = Role::Marker});
    tree.sections.push_back({&entry});
    if (entry.language) addFile(tree, nodes, *part);
    stillParsed[part->entry] = std::move(parsed_[part->entry]);
    if (part + 1 != parts.end() && isInside(entries_[part[1].entry].path, entry.path)) {
      folders.push_back(&entry.path);
      nodes.open(kEntriesShape);
    } else {
      nodes.close();
    }
  }
  while (nodes.depth() > 0) nodes.close();
  parsed_ = std::move(stillParsed);
  std::move(nodes).finish(tree);
  locateSections(tree);
  return tree;
}

const ProjectLanguage::Member* ProjectLanguage::memberOf(Symbol symbol) const {
  const auto found =
      std::ranges::find_if(members_, [&](const Member& member) { return member.range.holds(symbol); });
  return found == members_.end() ? nullptr : &*found;
}

std::string ProjectLanguage::symbolName(Symbol symbol) const {
  if (const Member* member = memberOf(symbol)) return member->language->symbolName(member->range.own(symbol));
  if (symbol == kLoose) return "unparsed";
  return symbol == kFile ? "file" : symbol == kFolder ? "folder" : symbol == kMarker ? "marker" : "files";
}

bool ProjectLanguage::fuses(uint16_t leftType, std::string_view left, std::string_view right) const {
  const Member* member = memberOf(leftType);
  return member && member->language->fuses(member->range.own(leftType), left, right);
}

bool ProjectLanguage::isToken(uint16_t type, std::string_view text) const {
  const Member* member = memberOf(type);
  return member && member->language->isToken(member->range.own(type), text);
}

bool ProjectLanguage::derives(Symbol outer, Symbol inner) const {
  if (outer == kLoose) return true;
  const Member* member = memberOf(outer);
  return member && (SymbolRange::isCommon(inner) || member->range.holds(inner)) &&
         member->language->derives(member->range.own(outer), member->range.own(inner));
}

const std::optional<Pieces>& ProjectLanguage::shortest(Symbol symbol) const {
  const auto [known, fresh] = shortest_.try_emplace(symbol);
  if (const Member* member = fresh ? memberOf(symbol) : nullptr) {
    if (const std::optional<Pieces>& own = member->language->shortest(member->range.own(symbol)))
      known->second = member->range.shared(*own);
  }
  return known->second;
}

const std::vector<std::vector<Symbol>>& ProjectLanguage::forms(Symbol symbol) const {
  const auto [known, fresh] = forms_.try_emplace(symbol);
  if (const Member* member = fresh ? memberOf(symbol) : nullptr) {
    for (const std::vector<Symbol>& form : member->language->forms(member->range.own(symbol)))
      known->second.push_back(member->range.shared(form));
  }
  return known->second;
}

}  // namespace whittle::inline tree
