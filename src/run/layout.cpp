#include "run/layout.h"

#include <algorithm>
#include <set>

#include "base/error.h"
#include "base/wording.h"

namespace whittle {
namespace {

/// Absolute, with links resolved in all but the last part, which is the name that the user knows.
fs::path located(const fs::path& given) {
  std::error_code error;
  fs::path real = fs::canonical(given, error);
  if (error) throw InputError(given.string() + ": " + error.message());
  if (!fs::is_regular_file(real) && !fs::is_directory(real)) {
    throw InputError(given.string() + ": neither a regular file nor a folder");
  }
  const fs::path name = given.filename();
  if (name.empty() || name == "." || name == "..") return real;
  return fs::canonical(fs::absolute(given).parent_path()) / name;
}

fs::path resolved(const fs::path& path) {
  std::error_code error;
  const fs::path real = fs::weakly_canonical(fs::absolute(path), error);
  return error ? fs::absolute(path) : real;
}

bool contains(const fs::path& folder, const fs::path& path) {
  return std::mismatch(folder.begin(), folder.end(), path.begin(), path.end()).first == folder.end();
}

fs::path resultFor(const RunOptions& options, const fs::path& source, const fs::path& name) {
  if (options.inPlace) return fs::canonical(source);
  if (!options.outputFolder.empty()) return resolved(options.outputFolder) / name;
  if (fs::is_directory(source)) return source.string() + ".reduced";
  return fs::path(source).replace_extension(".reduced" + source.extension().string());
}

void placeRoots(const RunOptions& options, Layout& layout) {
  for (const fs::path& input : options.inputs) {
    const fs::path source = located(input);
    if (layout.roots.empty()) layout.base = source.parent_path();
    while (!contains(layout.base, source)) layout.base = layout.base.parent_path();
    for (const Place& earlier : layout.roots) {
      if (contains(earlier.source, source) || contains(source, earlier.source)) {
        throw InputError(input.string() + ": named twice among the inputs");
      }
    }
    layout.roots.push_back({source});
  }
  for (Place& root : layout.roots) {
    root.name = root.source.lexically_relative(layout.base);
    root.result = resultFor(options, root.source, root.name);
  }
}

void placeDeps(const RunOptions& options, Layout& layout) {
  for (const fs::path& given : options.deps) {
    const fs::path source = located(given);
    const bool isBeside = source != layout.base && contains(layout.base, source);
    const fs::path name = isBeside ? source.lexically_relative(layout.base) : source.filename();
    layout.deps.push_back({.name = name, .copyOf = fs::canonical(source)});
  }
  if (options.copyScript) {
    layout.deps.push_back(
        {.name = options.script.filename(), .copyOf = fs::canonical(located(options.script))});
  }
}

void placeFiles(const RunOptions& options, Layout& layout) {
  std::set<fs::path> fixed;
  for (const TestFile& dep : layout.deps) fixed.insert(dep.copyOf);
  if (!options.script.empty()) fixed.insert(resolved(options.script));
  for (const Place& root : layout.roots) {
    if (!fs::is_directory(root.source)) {
      if (fixed.contains(resolved(root.source))) {
        throw InputError(shownPath(root.source) + ": an input cannot also be the test or one of its --deps");
      }
      layout.files.push_back(root);
      continue;
    }
    const size_t before = layout.files.size();
    for (const fs::path& file : filesUnder(root.source)) {
      const fs::path real = resolved(root.source / file);
      if (std::ranges::any_of(fixed, [&](const fs::path& kept) { return contains(kept, real); })) {
        layout.deps.push_back({.name = root.name / file, .copyOf = real});
      } else {
        layout.files.push_back({root.source / file, root.name / file, root.result / file});
      }
    }
    if (layout.files.size() == before) throw InputError(shownPath(root.source) + ": holds no file to reduce");
  }
}

void refuseClashes(const RunOptions& options, const Layout& layout) {
  std::vector<fs::path> taken;
  for (const Place& root : layout.roots) taken.push_back(resolved(root.source));
  for (const TestFile& dep : layout.deps) taken.push_back(dep.copyOf);
  for (const fs::path& grammar : options.grammar) {
    if (!fs::is_directory(grammar)) taken.push_back(resolved(grammar));
  }
  if (!options.script.empty()) taken.push_back(resolved(options.script));

  const auto claim = [&](const fs::path& output, const std::string& advice) {
    const fs::path real = resolved(output);
    if (fs::exists(real) && !fs::is_regular_file(real) && !fs::is_directory(real)) return;  // a device
    for (const fs::path& other : taken) {
      if (!contains(other, real)) continue;
      throw InputError("writing " + shownPath(output) + " would change " + shownPath(other) + "; " + advice);
    }
    taken.push_back(real);
  };
  for (const Place& root : layout.roots) {
    if (!options.inPlace) claim(root.result, "choose another --output-dir, or use --in-place");
  }
  for (const fs::path& file : options.otherOutputs) {
    claim(file, "choose another name");
    if (fs::is_directory(file)) throw InputError(file.string() + ": is a folder, not a file");
  }
  if (!options.historyFolder.empty()) claim(options.historyFolder, "choose another folder");
}

}  // namespace

Layout planLayout(const RunOptions& options) {
  Layout layout;
  placeRoots(options, layout);
  placeDeps(options, layout);
  placeFiles(options, layout);
  refuseClashes(options, layout);
  const fs::path& first = layout.roots.front().result;
  layout.stateFile = first.parent_path() / ("." + first.filename().string() + ".whittle-state");
  layout.alsoFolder = first.parent_path() / (layout.roots.front().name.filename().string() + ".also");
  return layout;
}

Property propertyOf(const RunOptions& options, const Layout& layout) {
  Property property{{}, options.expected, options.memoryLimit};
  for (const Place& root : layout.roots) property.inputs.push_back(root.name.string());
  if (options.script.empty()) {
    // The last word is the shell's $0.
    property.command = {options.shell, "-c", withFileNames(options.command, property.inputs), options.shell};
  } else {
    property.command = scriptCommand(options.script);
    if (options.copyScript) property.command.back() = "./" + options.script.filename().string();
  }
  return property;
}

std::vector<fs::path> filesUnder(const fs::path& folder) {
  std::vector<fs::path> files;
  std::error_code error;
  for (fs::recursive_directory_iterator entry(folder, error), end; entry != end; entry.increment(error)) {
    const std::string name = entry->path().filename().string();
    std::error_code dangling;
    if (name == ".git" || name == ".hg" || name == ".svn") {
      entry.disable_recursion_pending();
    } else if (entry->is_regular_file(dangling) && name.find(".whittle-") == std::string::npos) {
      files.push_back(entry->path().lexically_relative(folder));
    }
  }
  if (error) throw InputError(shownPath(folder) + ": " + error.message());
  std::ranges::sort(files);
  return files;
}

}  // namespace whittle
