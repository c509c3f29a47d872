#include "inputs/layout.h"

#include <algorithm>

#include "base/error.h"
#include "base/wording.h"

namespace whittle::inline inputs {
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

void placeRoots(const InputOptions& options, Layout& layout) {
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
  for (Place& root : layout.roots) root.name = root.source.lexically_relative(layout.base);
}

void placeDeps(const InputOptions& options, Layout& layout) {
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

}  // namespace

fs::path resolved(const fs::path& path) {
  std::error_code error;
  const fs::path real = fs::weakly_canonical(fs::absolute(path), error);
  return error ? fs::absolute(path) : real;
}

bool contains(const fs::path& folder, const fs::path& path) {
  return std::mismatch(folder.begin(), folder.end(), path.begin(), path.end()).first == folder.end();
}

bool isBookkeeping(const std::string& name) {
  return name == ".git" || name == ".hg" || name == ".svn" || name.starts_with(".whittle-draft-") ||
         (name.starts_with('.') &&
          (name.ends_with(".whittle-state") || name.ends_with(".whittle-state-gain")));
}

Layout locateInputs(const InputOptions& options) {
  Layout layout;
  placeRoots(options, layout);
  placeDeps(options, layout);
  std::error_code error;
  layout.isCurrentFolder = layout.roots.size() == 1 && fs::equivalent(layout.roots[0].source, ".", error);
  layout.prefersInside = layout.isCurrentFolder && options.command.find("{}") == std::string::npos;
  return layout;
}

Property propertyOf(const InputOptions& options, const Layout& layout) {
  Property property{{}, options.expected, options.memoryLimit};
  for (const Place& root : layout.roots) property.inputs.push_back(root.name.string());
  if (layout.prefersInside) property.inputs = {"."};
  if (!options.check.empty())
    property.check = {options.shell, "-c", withFileNames(options.check, property.inputs), options.shell};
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
    if (isBookkeeping(name)) {
      entry.disable_recursion_pending();
    } else if (entry->is_regular_file(dangling)) {
      files.push_back(entry->path().lexically_relative(folder));
    }
  }
  if (error) throw InputError(shownPath(folder) + ": " + error.message());
  std::ranges::sort(files);
  return files;
}

}  // namespace whittle::inline inputs
