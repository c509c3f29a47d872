#include "store/run_paths.h"

#include <unistd.h>

#include <algorithm>
#include <cstring>
#include <unordered_map>

#include "base/error.h"
#include "base/wording.h"
#include "inputs/entries.h"
#include "store/outputs.h"

namespace whittle::inline store {
namespace {

fs::path resultFor(const OutputOptions& options, const Place& root) {
  if (options.inPlace) return fs::canonical(root.source);
  if (!options.outputFolder.empty()) return resolved(options.outputFolder) / root.name;
  if (fs::is_directory(root.source)) return withAffixes(root.source, "", ".reduced");
  return withAffixes(fs::path(root.source).replace_extension(), "",
                     ".reduced" + root.source.extension().string());
}

/// Outputs may lie in the current folder, and are then no part of the input.
EntryRules rulesFor(const OutputOptions& options, const RunPaths& paths) {
  std::vector<fs::path> outputs;
  if (paths.isCurrentFolder) {
    outputs = options.otherOutputs;
    outputs.push_back(paths.alsoFolder);
    if (!options.historyFolder.empty()) outputs.push_back(options.historyFolder);
    if (!options.inPlace) outputs.push_back(paths.resultOf(paths.roots[0]));
    for (fs::path& output : outputs) output = resolved(output);
  }
  const auto isOutput = [outputs](const fs::path& real) {
    return std::ranges::any_of(outputs, [&](const fs::path& output) {
      return real == output || real.native().starts_with(output.native() + ".earlier");
    });
  };
  return {.isLeftOut = isOutput, .keepsLargeFiles = options.inPlace};
}

/// Sees to it that each output has a path of its own.
class ClashFinder {
 public:
  ClashFinder(const OutputOptions& options, const RunPaths& paths) : options_(options), paths_(paths) {
    for (const Place& root : paths.roots) {
      if (!paths.isCurrentFolder) taken_.push_back(resolved(root.source));
    }
    for (const TestFile& dep : paths.deps) taken_.push_back(dep.copyOf);
    for (const fs::path& grammar : options.grammar) {
      if (!fs::is_directory(grammar)) taken_.push_back(resolved(grammar));
    }
    if (!options.script.empty()) taken_.push_back(resolved(options.script));
  }

  void addResult(const Place& root) {
    const std::string advice = "choose another --output-dir, or use --in-place";
    const fs::path result = paths_.resultOf(root);
    // A folder's result is replaced as a whole.
    const fs::path real = resolved(result);
    if (isAtOrUnder(real, resolved(root.source))) refuse(result, root.source, advice);
    for (const fs::path& other : taken_) {
      if (isAtOrUnder(real, other)) refuse(result, other, advice);
    }
    add(result, advice);
  }

  void addLog(const fs::path& file) {
    const std::string advice = "choose another name";
    std::error_code error;
    if (fs::is_regular_file(file, error) && fs::hard_link_count(file) > 1) {
      for (const fs::path& other : taken_) {
        allFilesAt(other, [&](const fs::path& inner, const fs::path&) {
          if (fs::equivalent(inner, file, error)) refuse(file, inner, advice);
          return true;
        });
      }
    }
    add(file, advice);
    if (fs::is_directory(file, error)) throw InputError(file.string() + ": is a folder, not a file");
    Messages unheard;
    const bool mayBeInput = paths_.isCurrentFolder && !options_.resume && fs::is_regular_file(file, error) &&
                            contains(resolved("."), resolved(file)) &&
                            !Outputs(unheard).mayReplace(resolved(file));
    if (mayBeInput) refuse(file, paths_.roots[0].source, "choose another name, or delete it");
  }

  void add(const fs::path& output, const std::string& advice) {
    const fs::path real = resolved(output);
    if (std::error_code error; fs::is_other(real, error)) return;  // a device
    for (const fs::path& other : taken_) {
      if (isAtOrUnder(other, real)) refuse(output, other, advice);
    }
    taken_.push_back(real);
  }

 private:
  [[noreturn]] static void refuse(const fs::path& output, const fs::path& other, const std::string& advice) {
    throw InputError("writing " + shownPath(output) + " would change " + shownPath(other) + "; " + advice);
  }

  using FolderId = std::pair<dev_t, ino_t>;

  /// Tells folders apart by identity, since a mount can give one a second path.
  bool isAtOrUnder(const fs::path& outer, const fs::path& path) {
    if (contains(outer, path)) return true;
    const std::vector<FolderId>& around = foldersAround(path);
    const std::vector<FolderId>& aroundOuter = foldersAround(outer);
    if (aroundOuter[0] != FolderId()) return std::ranges::count(around, aroundOuter[0]) > 0;
    return around.size() > 1 && aroundOuter.size() > 1 && around[1] != FolderId() &&
           around[1] == aroundOuter[1] && path.filename() == outer.filename();
  }

  /// `path` and those above it, with a zero for each that is no folder.
  const std::vector<FolderId>& foldersAround(const fs::path& path) {
    std::vector<FolderId>& folders = foldersAround_[path];
    if (!folders.empty()) return folders;
    for (fs::path step = path;; step = step.parent_path()) {
      struct stat status {};
      const bool isFolder = ::stat(step.c_str(), &status) == 0 && S_ISDIR(status.st_mode);
      folders.push_back(isFolder ? FolderId(status.st_dev, status.st_ino) : FolderId());
      if (!step.has_relative_path()) return folders;
    }
  }

  const OutputOptions& options_;
  const RunPaths& paths_;
  std::vector<fs::path> taken_;
  std::unordered_map<std::string, std::vector<FolderId>> foldersAround_;
};

void requireWritableInputs(const RunPaths& paths) {
  const auto require = [](const fs::path& folder) {
    if (::access(folder.c_str(), W_OK) == 0) return;
    throw InputError("--in-place cannot write in " + shownPath(folder) + ": " + std::strerror(errno) +
                     "; make it writable, or use --output-dir instead");
  };
  for (const Place& root : paths.roots) require(root.source.parent_path());
  for (const Entry& entry : paths.entries) {
    if (entry.kind == TestFile::Kind::Bytes || !entry.stays)
      require(paths.resultOf(entry.place).parent_path());
  }
}

}  // namespace

fs::path RunPaths::resultOf(const Place& place) const {
  const auto& [name, result] = *std::prev(results.upper_bound(place.name));
  return place.name == name ? result : result / place.name.lexically_relative(name);
}

RunPaths planPaths(const OutputOptions& options) {
  RunPaths paths{locateInputs(options)};
  for (const Place& root : paths.roots) paths.results[root.name] = resultFor(options, root);
  const fs::path first = paths.resultOf(paths.roots[0]);
  paths.stateFile = withAffixes(first, ".", ".whittle-state");
  paths.alsoFolder = withAffixes(first.parent_path() / paths.roots[0].name.filename(), "", ".also");
  placeEntries(options, rulesFor(options, paths), paths);

  ClashFinder clashes(options, paths);
  if (options.inPlace) {
    requireWritableInputs(paths);
  } else {
    for (const Place& root : paths.roots) clashes.addResult(root);
  }
  for (const fs::path& file : options.otherOutputs) clashes.addLog(file);
  if (!options.historyFolder.empty()) clashes.add(options.historyFolder, "choose another folder");
  return paths;
}

}  // namespace whittle::inline store
