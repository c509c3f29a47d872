#include "inputs/entries.h"

#include <algorithm>

#include "base/error.h"
#include "base/files.h"
#include "base/text_form.h"
#include "base/wording.h"
#include "inputs/patterns.h"
#include "oracle/dependency_copy.h"

namespace whittle::inline inputs {
namespace {

using Kind = TestFile::Kind;

/// What an entry takes over from its folder, unless a pattern says otherwise.
struct Choice {
  bool included = false;  // by --only
  bool excluded = false;
  bool ignored = false;

  bool isEditable() const { return included && !excluded; }
};

std::vector<fs::path> namesIn(const fs::path& folder) {
  std::vector<fs::path> names;
  std::error_code error;
  for (fs::directory_iterator entry(folder, error), end; entry != end; entry.increment(error)) {
    if (!isBookkeeping(entry->path().filename())) names.push_back(entry->path().filename());
  }
  if (error) throw InputError(shownPath(folder) + ": " + error.message());
  std::ranges::sort(names);
  return names;
}

class Walk {
 public:
  Walk(const InputOptions& options, const EntryRules& rules, Layout& layout)
      : options_(options), rules_(rules), layout_(layout) {
    for (const TestFile& dep : layout.deps) fixed_.push_back(dep.copyOf);
    if (!options.script.empty()) fixed_.push_back(resolved(options.script));
    for (const Place& root : layout.roots) realRoots_.push_back(resolved(root.source));
  }

  void addRoot(const Place& root) {
    const bool isFolder = fs::is_directory(root.source);
    const fs::path real = resolved(root.source);
    // A pattern may start where the test's folder does, or inside an input.
    only_ = excluded_ = {};
    for (const fs::path& start : {fs::path(), isFolder ? root.name : fs::path()}) {
      for (const std::string& pattern : options_.only) only_.add(pattern, start);
      for (const std::string& pattern : options_.excluded) excluded_.add(pattern, start);
    }
    // A pattern for names is not meant for the input folder's own.
    const Choice all{.included = options_.only.empty()};
    const Choice choice = isFolder && layout_.roots.size() == 1 ? all : choose(root.name, isFolder, all);
    if (!isFolder) {
      if (std::ranges::count(fixed_, real) > 0)
        throw InputError(shownPath(root.source) + ": an input cannot also be the test or one of its --deps");
      layout_.entries.push_back({.place = root,
                                 .kind = choice.isEditable() ? Kind::Bytes : Kind::Copy,
                                 .target = real,
                                 .stays = true});
      return;
    }
    const size_t first = layout_.entries.size();
    addFolder(root, real, choice, ignoredAbove(real));
    layout_.entries[first].stays = true;
    const auto isFile = [](const Entry& entry) { return entry.kind <= Kind::Copy; };
    if (std::none_of(layout_.entries.begin() + first, layout_.entries.end(), isFile))
      throw InputError(shownPath(root.source) + ": holds no file to reduce");
  }

 private:
  Choice choose(const fs::path& name, bool isFolder, Choice outer) const {
    return {.included = only_.names(name, isFolder, outer.included),
            .excluded = excluded_.names(name, isFolder, outer.excluded),
            .ignored = outer.ignored};
  }

  static void readIgnored(const fs::path& folder, Patterns& ignored) {
    std::error_code error;
    if (fs::is_regular_file(folder / ".gitignore", error))
      ignored.addLines(decodeText(readFile(folder / ".gitignore")).text, folder);
  }

  /// The patterns of the folders above, up to the top of the repository.
  static Patterns ignoredAbove(fs::path folder) {
    std::vector<fs::path> above;
    for (std::error_code error; !fs::exists(folder / ".git", error); above.push_back(folder)) {
      if (folder == folder.root_path()) return {};
      folder = folder.parent_path();
    }
    Patterns ignored;
    std::for_each(above.rbegin(), above.rend(), [&](const fs::path& outer) { readIgnored(outer, ignored); });
    return ignored;
  }

  /// Tells whether something in it stays.
  bool addFolder(const Place& place, const fs::path& real, Choice choice, Patterns ignored) {
    readIgnored(real, ignored);
    const size_t index = layout_.entries.size();
    layout_.entries.push_back({.place = place, .kind = Kind::Folder, .ignored = choice.ignored});
    const std::vector<fs::path> names = namesIn(place.source);
    bool stays = isFixed(real) || (names.empty() && !choice.isEditable());
    for (const fs::path& name : names) {
      if (rules_.isLeftOut(real / name)) continue;
      const Place inner{place.source / name, place.name / name};
      const bool isFolder = fs::is_directory(fs::symlink_status(inner.source));
      Choice own = choose(inner.name, isFolder, choice);
      own.ignored = own.ignored || ignored.names(real / name, isFolder);
      stays |= isFolder ? addFolder(inner, real / name, own, ignored) : addFile(inner, real / name, own);
    }
    return layout_.entries[index].stays = stays;
  }

  /// Or a link. Tells whether it stays.
  bool addFile(const Place& place, const fs::path& location, Choice choice) {
    std::error_code dangling;
    const bool isLink = fs::is_symlink(place.source);
    const bool isFile = fs::is_regular_file(place.source, dangling);
    const fs::path real = isLink ? resolved(location) : location;
    if (isFixed(real) && isFile) layout_.deps.push_back({.name = place.name, .copyOf = real});
    if (isFixed(isFile ? real : location)) return true;
    if (!isFile && !isLink) return false;
    Entry entry{.place = place, .target = real, .stays = !choice.isEditable(), .ignored = choice.ignored};
    if (isLink && (!isFile || nameOf(real))) {
      entry.kind = Kind::Link;
      entry.target = linkFor(place, real);
      if (entry.target.is_absolute()) entry.isCopiedForTests = mayBeCopied(place.source, real);
    } else if (entry.stays || fs::file_size(real) > kMaxFileBytes) {
      entry.kind = Kind::Copy;
      entry.stays = entry.stays || rules_.keepsLargeFiles;
    }
    return layout_.entries.emplace_back(std::move(entry)).stays;
  }

  /// For a link that leads out of the inputs. A folder that holds one of them changes during the run.
  bool mayBeCopied(const fs::path& link, const fs::path& real) {
    const OutsideLink kind = judgeOutsideLink(link);
    const bool holdsInput =
        std::ranges::any_of(realRoots_, [&](const fs::path& root) { return contains(real, root); });
    if (kind == OutsideLink::Copied && !holdsInput) return true;
    if (kind != OutsideLink::Harmless) layout_.openLinks.push_back(link);
    return false;
  }

  /// What a test calls a path, if it is among the inputs.
  std::optional<fs::path> nameOf(const fs::path& real) const {
    for (size_t i = 0; i < realRoots_.size(); ++i) {
      if (real == realRoots_[i]) return layout_.roots[i].name;
      if (contains(realRoots_[i], real))
        return layout_.roots[i].name / real.lexically_relative(realRoots_[i]);
    }
    return std::nullopt;
  }

  /// A link into the inputs must lead to the test's copy of them, and any other to where it led.
  fs::path linkFor(const Place& link, const fs::path& real) const {
    fs::path text = fs::read_symlink(link.source);
    const fs::path folder = link.name.parent_path();
    const fs::path aim = (link.source.parent_path() / text).lexically_normal();
    const auto isWithin = [&](const Place& root) {
      const fs::path inner = link.source.parent_path().lexically_relative(root.source) / text;
      return contains(root.source, link.source) && *inner.lexically_normal().begin() != "..";
    };
    if (text.is_relative() && std::ranges::any_of(layout_.roots, isWithin)) return text;
    const fs::path goal = fs::is_symlink(fs::symlink_status(real)) ? resolved(aim) : real;
    const std::optional<fs::path> name = nameOf(goal);
    return name ? name->lexically_relative(folder) : goal;
  }

  bool isFixed(const fs::path& real) const {
    return std::ranges::any_of(fixed_, [&](const fs::path& kept) { return contains(kept, real); });
  }

  const InputOptions& options_;
  const EntryRules& rules_;
  Layout& layout_;
  std::vector<fs::path> fixed_;
  std::vector<fs::path> realRoots_;
  Patterns only_;
  Patterns excluded_;
};

void findOpenLinks(const TestFile& dep, std::vector<fs::path>& links) {
  std::error_code error;
  for (fs::recursive_directory_iterator entry(dep.copyOf, error), end; entry != end; entry.increment(error)) {
    const fs::path& path = entry->path();
    if (entry->is_symlink() &&
        leadsOut(dep.name / path.lexically_relative(dep.copyOf), fs::read_symlink(path)) &&
        !contains(dep.copyOf, resolved(path)) && judgeOutsideLink(path) == OutsideLink::TooLarge)
      links.push_back(path);
  }
}

}  // namespace

void placeEntries(const InputOptions& options, const EntryRules& rules, Layout& layout) {
  for (const TestFile& dep : layout.deps) findOpenLinks(dep, layout.openLinks);
  Walk walk(options, rules, layout);
  for (const Place& root : layout.roots) walk.addRoot(root);
  if (std::ranges::count(layout.entries, Kind::Bytes, &Entry::kind) > 0) return;
  throw InputError(options.only.empty() && options.excluded.empty()
                       ? "each file is larger than the limit of " + std::to_string(kMaxFileBytes >> 20) +
                             " MiB"
                       : "--only and --exclude leave no file to reduce");
}

}  // namespace whittle::inline inputs
