#include "oracle/delta_store.h"

namespace whittle::inline oracle {

TestFiles StoredFiles::restore() const {
  TestFiles files = files_;
  for (const Shrunk& shrunk : shrunk_) {
    std::shared_ptr<const std::string>& bytes = files[shrunk.file].bytes;
    const std::shared_ptr<const std::string> whole = shrunk.whole.lock();
    bytes = whole ? whole : std::make_shared<const std::string>(applyDelta(*bytes, shrunk.delta));
  }
  return files;
}

StoredFiles DeltaStore::put(TestFiles files) {
  StoredFiles shelved;
  for (size_t index = 0; shrinks_ && index < files.size(); ++index) {
    TestFile& file = files[index];
    if (!file.bytes || file.bytes->size() < kLeastBytes) continue;
    Model& model = models_.try_emplace(file.name, file.bytes).first->second;
    if (model.bytes == file.bytes) continue;
    shelved.shrunk_.push_back(
        {.file = index, .delta = model.maker.deltaTo(*file.bytes), .whole = file.bytes});
    file.bytes = model.bytes;
  }
  shelved.files_ = std::move(files);
  return shelved;
}

}  // namespace whittle::inline oracle
