#include "inputs/keys.h"

#include <algorithm>

#include "inputs/subject.h"

namespace whittle::inline inputs {
namespace {

/// Release 0.1 reduced a project's files in turn, and made its keys from the file whose turn it was.
Digest keyOfTurn(const std::vector<WorkFile>& files, size_t turn) {
  uint64_t salt = digestOf(files[turn].form.encode("\n"), turn).low;
  for (size_t other = 0; other < files.size(); ++other) {
    if (other != turn) salt = digestOf(*files[other].bytes, salt).low;
  }
  return digestOf(decodeText(*files[turn].bytes).text, salt);
}

}  // namespace

bool hasKeyThat(const std::function<bool(const Digest&)>& fits, const Layout& layout, Workspace workspace) {
  const auto fitsAtAnyDepth = [&] {
    return fits(Subject(workspace, Subject::Depth::Files).key()) || fits(Subject(workspace).key());
  };
  if (fitsAtAnyDepth()) return true;
  if (layout.prefersInside) {
    workspace.testedFrom = layout.roots[0].name;
    if (fitsAtAnyDepth()) return true;
  }
  constexpr uint64_t kMostBytesHashed = 1 << 30;
  const uint64_t turns =
      std::min<uint64_t>(workspace.files.size(), kMostBytesHashed / (workspace.amount().bytes + 1));
  for (size_t turn = 0; turn < turns; ++turn) {
    if (fits(keyOfTurn(workspace.files, turn))) return true;
  }
  return false;
}

}  // namespace whittle::inline inputs
