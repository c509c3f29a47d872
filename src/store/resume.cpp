#include "store/resume.h"

#include <sys/stat.h>

#include <algorithm>
#include <fstream>
#include <sstream>

#include "base/error.h"
#include "base/files.h"
#include "base/wording.h"
#include "inputs/keys.h"

namespace whittle::inline store {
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

/// The inputs' files, and their links to files.
std::vector<Place> filesOf(const Layout& layout) {
  std::vector<Place> files;
  for (const Entry& entry : layout.entries) {
    if (std::error_code dangling; fs::is_regular_file(entry.place.source, dangling))
      files.push_back(entry.place);
  }
  return files;
}

Digest inputDigest(const std::vector<Place>& files) {
  Digester digester;
  for (const Place& file : files) {
    digester.add(file.name.string());
    if (fs::file_size(file.source) > kMaxFileBytes) {
      digester.addContent(file.source);
    } else {
      digester.add(readFile(file.source));
    }
  }
  return digester.digest();
}

Digest propertyDigest(const InputOptions& options, const std::vector<Place>& inputs, const TestFiles& deps) {
  Digester digester;
  std::ostringstream settings;
  settings << options.expected.exitCode.value_or(-1) << ' ' << options.expected.signal.value_or(-1) << ' '
           << options.timeout.value_or(0) << ' ' << options.memoryLimit << ' '
           << options.confirmations.value_or(1);
  digester.add(settings.view());
  digester.add(options.command);
  for (const std::string& text : options.expected.texts) digester.add(text);
  // What release 0.1 lacked adds nothing unless it is used.
  for (const std::string& pattern : options.expected.patterns) digester.add("pattern " + pattern);
  if (!options.check.empty()) digester.add("check " + options.check);
  if (options.expected.timeout) digester.add("expect-timeout");
  if (options.shell != InputOptions().shell) digester.add("shell " + options.shell);
  if (!options.script.empty()) digester.addContent(options.script);
  for (const Place& input : inputs) digester.add(input.name.string());
  for (const TestFile& dep : deps) {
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

/// When the last of these paths was written, moved or made, by a time that no program can set back.
std::pair<time_t, long> lastChange(const std::vector<fs::path>& paths) {
  std::pair<time_t, long> last;
  for (const fs::path& path : paths) {
    if (struct stat status{}; ::stat(path.c_str(), &status) == 0)
      last = std::max(last, std::pair(status.st_ctim.tv_sec, status.st_ctim.tv_nsec));
  }
  return last;
}

/// A finished run leaves no state, only marks. If they do not fit, the times tell which side has changed.
void refuseResultOfOtherInput(const RunPaths& paths) {
  std::vector<fs::path> inputs;
  std::vector<fs::path> results;
  for (const Entry& entry : paths.entries) {
    // Outputs may lie in the current folder.
    if (!paths.isCurrentFolder || entry.place.name != paths.roots[0].name)
      inputs.push_back(entry.place.source);
    results.push_back(paths.resultOf(entry.place));
  }
  if (lastChange(inputs) <= lastChange(results)) return;
  throw InputError("the input has changed since " + shownPath(results[0]) +
                   " was written; leave out --resume to start again, or touch that result to go on from it");
}

}  // namespace

// In place, the input is the result: it changes with each gain, and loses files.
Fingerprint fingerprintOf(const OutputOptions& options, const Layout& layout) {
  const std::vector<Place> files = filesOf(layout);
  return {.input = options.inPlace ? Digest() : inputDigest(files),
          .property = propertyDigest(options, options.inPlace ? layout.roots : files, layout.deps)};
}

Digest jobOf(const Fingerprint& fingerprint) {
  return digestOf(fingerprint.input.hex() + fingerprint.property.hex());
}

StartingPoint findStartingPoint(const OutputOptions& options, const RunPaths& paths,
                                const Fingerprint& fingerprint, Workspace& workspace, Journal& journal,
                                Results& results, Messages& messages) {
  StartingPoint start;
  if (!options.resume) return start;

  std::optional<SavedState> saved = journal.recover();
  if (saved && saved->fingerprint.input != fingerprint.input) {
    throw InputError(
        "the input has changed since the run that --resume would go on with; "
        "leave out --resume to start again");
  }
  const auto isSavedProperty = [&](const Digest& property) {
    return saved && saved->fingerprint.property == property;
  };
  // Release 0.1, which deleted no file, named them all in place too.
  start.journalHolds = isSavedProperty(fingerprint.property) ||
                       isSavedProperty(propertyDigest(options, filesOf(paths), paths.deps));
  if (start.journalHolds && options.handover) start.journalHolds = options.handover == saved->traits.handover;
  if (start.journalHolds) {
    start.outcomes = std::move(saved->outcomes);
    start.traits = saved->traits;
  }
  start.resumed = (saved || !options.inPlace) && results.areSaved();
  if (start.resumed && !saved && !results.areAsLeft()) refuseResultOfOtherInput(paths);
  if (start.resumed) results.loadInto(workspace);

  if (!start.resumed) {
    messages.note("there is no saved result to resume from; starting from the input");
  } else if (!saved) {
    messages.note("the earlier run finished, or its state is gone; going on from its result alone");
  } else if (!start.journalHolds) {
    messages.warn(
        "the test, its --deps or its limits have changed; going on from the saved result, "
        "but without the outcomes of earlier tests");
  } else {
    messages.note("resuming with " + counted(std::ssize(start.outcomes), "known outcome"));
    const auto passed = [&](const Digest& key) {
      return start.outcomes.contains(key) && start.outcomes.at(key).interesting;
    };
    start.isKnownToPass = hasKeyThat(passed, paths, workspace);
    if (start.isKnownToPass) {
      results.vouchFor(workspace);
    } else if (!results.areAsLeft()) {
      messages.warn("the saved result has changed since Whittle wrote it");
      start.resumed = !options.inPlace;
    }
  }
  return start;
}

}  // namespace whittle::inline store
