#include "run/workspace.h"

#include "base/files.h"
#include "base/wording.h"

namespace whittle {

void WorkFile::setBytes(std::string content) {
  form = decodeText(content).form;
  bytes = std::make_shared<const std::string>(std::move(content));
}

Workspace::Workspace(const Layout& layout) : deps(layout.deps) {
  for (const Place& place : layout.files) {
    WorkFile& file = files.emplace_back(WorkFile{place});
    file.setBytes(readFile(shownPath(place.source)));
    file.executable = (fs::status(place.source).permissions() & fs::perms::owner_exec) != fs::perms::none;
  }
}

TestFiles Workspace::testFiles() const {
  TestFiles entries;
  for (const WorkFile& file : files) entries.push_back({file.place.name, file.bytes, file.executable});
  entries.insert(entries.end(), deps.begin(), deps.end());
  return entries;
}

Amount Workspace::amount() const {
  Amount total;
  for (const WorkFile& file : files) {
    total.tokens += file.tokens;
    total.bytes += file.bytes->size();
  }
  return total;
}

uint64_t Workspace::saltFor(size_t index) const {
  uint64_t salt = digestOf(files[index].form.encode("\n"), index).low;
  for (size_t other = 0; other < files.size(); ++other) {
    if (other != index) salt = digestOf(*files[other].bytes, salt).low;
  }
  return salt;
}

Digest Workspace::keyFor(size_t index) const {
  return digestOf(decodeText(*files[index].bytes).text, saltFor(index));
}

Digest Workspace::digest() const {
  Digest digest;
  for (const WorkFile& file : files) {
    digest = digestOf(*file.bytes, digestOf(file.place.name.string(), digest.low).low);
  }
  return digest;
}

}  // namespace whittle
