#include "inputs/subject.h"

#include <algorithm>

#include "inputs/parsing.h"
#include "tree/node_writer.h"

namespace whittle::inline inputs {
namespace {

constexpr size_t kBytesPerWeight = 1024;  // of a file that is not parsed

/// A text is one token, which weighs its length.
class StandIns final : public Language {
 public:
  std::string name() const override { return "file"; }
  std::string symbolName(Symbol /*symbol*/) const override { return name(); }
  bool fuses(uint16_t /*leftType*/, std::string_view /*left*/, std::string_view /*right*/) const override {
    return false;
  }
  bool isToken(uint16_t /*type*/, std::string_view /*text*/) const override { return false; }

  Tree parse(std::string text) const override {
    Tree tree{{.language = this, .text = std::move(text)}};
    NodeWriter nodes;
    if (tree.text.empty()) {
      nodes.open({.kind = NodeKind::Sequence});
      nodes.close();
    } else {
      tree.tokens.add({.end = static_cast<uint32_t>(tree.text.size()), .role = Role::Chunk});
      nodes.addLeaf({}, 0);
    }
    std::move(nodes).finish(tree);
    return tree;
  }
};

std::string standInFor(const WorkFile& file) {
  return digestOf(*file.bytes).hex() + std::string(file.bytes->size() / kBytesPerWeight, '.');
}

std::vector<ProjectPart> partsOf(const std::vector<std::string>& texts) {
  std::vector<ProjectPart> parts;
  parts.reserve(texts.size());
  for (const std::string& text : texts) parts.push_back({parts.size(), text});
  return parts;
}

}  // namespace

Subject::Subject(Workspace start, Depth depth)
    : files_(std::move(start)), depth_(depth), testFiles_(files_.testFiles()) {
  if (!files_.isProject) return;
  size_t index = 0;
  for (WorkFile& file : files_.files)
    members_.push_back({&file, &file, index++, depth == Depth::Files ? standInFor(file) : ""});
  for (const Entry& other : files_.others) {
    if (other.stays) fixed_.push_back(testFiles_[index]);
    if (!other.stays) members_.push_back({.entry = &other, .testFile = index});
    ++index;
  }
  fixed_.insert(fixed_.end(), testFiles_.begin() + index, testFiles_.end());
  std::ranges::sort(members_, {},
                    [](const Member& member) -> const fs::path& { return member.entry->place.name; });
  makeLanguage();
}

void Subject::makeLanguage() {
  const LanguagePtr standIns = depth_ == Depth::Files ? std::make_shared<StandIns>() : nullptr;
  std::vector<ProjectEntry> entries;
  for (const Member& member : members_) {
    ProjectEntry& entry = entries.emplace_back();
    entry.path = member.entry->place.name;
    entry.stays = member.entry->stays;
    if (!member.file) continue;
    entry.language = standIns ? standIns : member.file->language;
    entry.salt = digestOf(member.file->form.encode("\n")).low;
  }
  language_ = std::make_unique<ProjectLanguage>(std::move(entries), partsOf(texts()));
}

std::vector<std::string> Subject::texts() const {
  std::vector<std::string> texts;
  for (const Member& member : members_) {
    const bool isRead = member.file && depth_ == Depth::Tokens;
    texts.push_back(isRead ? decodeText(*member.file->bytes).text : member.standIn);
  }
  return texts;
}

std::string Subject::text() const {
  return language_ ? language_->format().join(partsOf(texts())) : decodeText(*files_.files[0].bytes).text;
}

TreePtr Subject::parse() {
  if (!language_) {
    WorkFile& file = files_.files[0];
    return file.tree ? std::move(file.tree) : std::make_shared<const Tree>(file.language->parse(text()));
  }
  for (size_t i = 0; i < members_.size() && depth_ == Depth::Tokens; ++i) {
    if (members_[i].file) language_->remember(i, std::move(members_[i].file->tree));
  }
  return std::make_shared<const Tree>(language_->parse(text()));
}

uint64_t Subject::salt() const {
  if (!language_) return digestOf(files_.files[0].form.encode("\n")).low;
  uint64_t salt = digestOf(files_.testedFrom.native(), static_cast<uint64_t>(depth_)).low;
  for (const TestFile& file : fixed_) salt = digestOf(file.name.native(), salt).low;
  return salt;
}

std::shared_ptr<const std::string> Subject::bytesOf(const ProjectPart& part) const {
  const WorkFile& file = *members_[part.entry].file;
  if (depth_ == Depth::Files && !part.text.empty()) return file.bytes;
  std::string bytes = file.form.encode(part.text);
  return bytes == *file.bytes ? file.bytes : std::make_shared<const std::string>(std::move(bytes));
}

TestFiles Subject::testFilesOf(std::string_view text) const {
  if (!language_) {
    TestFiles files = testFiles_;
    files[0].setBytes(std::make_shared<const std::string>(files_.files[0].form.encode(text)));
    return files;
  }
  TestFiles files;
  for (const ProjectPart& part : language_->format().split(text)) {
    files.push_back(testFiles_[members_[part.entry].testFile]);
    if (members_[part.entry].file) files.back().setBytes(bytesOf(part));
  }
  files.insert(files.end(), fixed_.begin(), fixed_.end());
  return files;
}

Workspace Subject::adopt(const Tree& tree) {
  if (!language_) {
    WorkFile& file = files_.files[0];
    file.bytes = std::make_shared<const std::string>(file.form.encode(tree.text));
    file.tokens = tree.size.tokens;
    file.tree = nullptr;
    return files_;
  }
  std::vector<bool> isLeft(testFiles_.size());
  std::vector<WorkFile> versions(files_.files.size());
  for (const Section& section : tree.sections) {
    const size_t index = language_->indexOf(section);
    const Member& member = members_[index];
    isLeft[member.testFile] = true;
    if (!member.file) continue;
    WorkFile& file = versions[member.testFile] = *member.file;
    file.bytes = bytesOf({index, textOf(tree, section)});
    if (file.bytes == member.file->bytes) continue;
    file.tokens = tree.nodes[section.node].weight - tree.tokens[section.marker].weight();
    file.tree = nullptr;
    if (depth_ == Depth::Tokens) *member.file = file;
  }
  Workspace left;
  left.deps = files_.deps;
  left.isProject = true;
  left.testedFrom = files_.testedFrom;
  size_t index = 0;
  for (WorkFile& file : versions) {
    if (isLeft[index++]) left.files.push_back(std::move(file));
  }
  for (const Entry& other : files_.others) {
    if (isLeft[index++] || other.stays) left.others.push_back(other);
  }
  return left;
}

Digest keyOf(const Workspace& workspace) {
  return Subject(workspace, isWorthParsing(workspace) ? Subject::Depth::Tokens : Subject::Depth::Files).key();
}

}  // namespace whittle::inline inputs
