#include "run/resume.h"

#include <fstream>
#include <sstream>

#include "base/error.h"
#include "base/wording.h"

namespace whittle {
namespace {

/// Folds values into one digest, keeping their bounds apart.
class Digester {
 public:
  void add(std::string_view value) { digest_ = digestOf(value, digest_.low); }

  /// In blocks, since a dependency may be larger than any input.
  void addContent(const fs::path& path) {
    std::ifstream file(path, std::ios::binary);
    std::string block(1 << 16, '\0');
    do {
      add({block.data(), static_cast<size_t>(file.read(block.data(), std::ssize(block)).gcount())});
    } while (file);
  }

  Digest digest() const { return digest_; }

 private:
  Digest digest_;
};

Digest propertyDigest(const RunOptions& options, const Workspace& workspace) {
  Digester digester;
  std::ostringstream settings;
  settings << options.expected.exitCode.value_or(-1) << ' ' << options.expected.signal.value_or(-1) << ' '
           << options.timeout.value_or(0) << ' ' << options.memoryLimit << ' ' << options.confirmations;
  digester.add(settings.view());
  digester.add(options.command);
  for (const std::string& text : options.expected.texts) digester.add(text);
  if (!options.script.empty()) digester.addContent(options.script);
  for (const WorkFile& file : workspace.files) digester.add(file.place.name.string());
  for (const TestFile& dep : workspace.deps) {
    digester.add(dep.name.string());
    if (!fs::is_directory(dep.copyOf)) {
      digester.addContent(dep.copyOf);
      continue;
    }
    for (const fs::path& file : filesUnder(dep.copyOf)) {
      digester.add(file.string());
      digester.addContent(dep.copyOf / file);
    }
  }
  return digester.digest();
}

bool isKnownToPass(const Workspace& workspace, const OutcomeCache& outcomes) {
  for (size_t index = 0; index < workspace.files.size(); ++index) {
    const auto known = outcomes.find(workspace.keyFor(index));
    if (known != outcomes.end() && known->second) return true;
  }
  return false;
}

}  // namespace

StartingPoint findStartingPoint(const RunOptions& options, Workspace& workspace, Journal& journal,
                                const Results& results, Observer& observer) {
  // In place, the input is the result, and changes with each gain.
  StartingPoint start{{options.inPlace ? Digest() : workspace.digest(), propertyDigest(options, workspace)}};
  if (!options.resume) return start;

  std::optional<SavedState> saved = journal.recover();
  if (saved && saved->fingerprint.input != start.fingerprint.input) {
    throw InputError(
        "the input has changed since the run that --resume would go on with; "
        "leave out --resume to start again");
  }
  start.journalHolds = saved && saved->fingerprint.property == start.fingerprint.property;
  if (start.journalHolds) start.outcomes = std::move(saved->outcomes);
  // In place and with no state, the file may be the only original: a fresh run backs it up.
  start.resumed = (saved || !options.inPlace) && results.loadInto(workspace);

  if (!start.resumed) {
    observer.note("there is no saved result to resume from; starting from the input");
  } else if (!saved) {
    observer.note("the earlier run finished, or its state is gone; going on from its result alone");
  } else if (!start.journalHolds) {
    observer.warn(
        "the test, its --deps or its limits have changed; going on from the saved result, "
        "but without the outcomes of earlier tests");
  } else {
    observer.note("resuming with " + counted(std::ssize(start.outcomes), "known outcome"));
    if (!isKnownToPass(workspace, start.outcomes)) {
      observer.warn("the saved result has changed since Whittle wrote it");
      start.resumed = !options.inPlace;
    }
  }
  return start;
}

}  // namespace whittle
