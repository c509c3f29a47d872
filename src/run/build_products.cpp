#include "run/build_products.h"

#include <algorithm>
#include <array>
#include <ctime>
#include <fstream>
#include <span>
#include <unordered_set>

#include "base/wording.h"

namespace whittle::inline run {
namespace {

// A test that touches all of its files makes each a suspect.
constexpr unsigned kMostDeletionsTried = 24;

struct Suspect {
  fs::path name;
  int64_t modified = 0;
  bool isCompiled = false;
  bool isRewritten = false;
};

/// ELF, an archive of objects, a Java class, WebAssembly, LLVM bitcode, or GCC's precompiled header.
bool startsAsCompiled(std::string_view bytes) {
  constexpr std::array<std::string_view, 6> kStarts{"\177ELF",    "!<arch>\n",  "\312\376\272\276",
                                                    {"\0asm", 4}, "BC\300\336", "gpch"};
  return std::ranges::any_of(kStarts, [&](std::string_view start) { return bytes.starts_with(start); });
}

bool isCompiledFile(const fs::path& file) {
  std::array<char, 8> start{};
  std::ifstream(file, std::ios::binary).read(start.data(), start.size());
  return startsAsCompiled({start.data(), start.size()});
}

/// Files that were named one by one are taken for sources, unless one of them is compiled.
bool mayHoldProducts(const Workspace& workspace) {
  const auto copies = std::ranges::count(workspace.others, TestFile::Kind::Copy, &Entry::kind);
  const auto isCompiled = [](const WorkFile& file) { return startsAsCompiled(*file.bytes); };
  const auto isFolderOrCompiled = [](const Entry& other) {
    return other.kind == TestFile::Kind::Folder ||
           (other.kind == TestFile::Kind::Copy && isCompiledFile(other.target));
  };
  return std::ssize(workspace.files) + copies > 1 &&
         (std::ranges::any_of(workspace.others, isFolderOrCompiled) ||
          std::ranges::any_of(workspace.files, isCompiled));
}

class ProductFinder {
 public:
  ProductFinder(const Workspace& workspace, const DirectTester& tester) : rest_(workspace), tester_(tester) {}

  /// The newest first, so that a product is tried while its sources are still there.
  std::vector<Suspect> findSuspects(const std::unordered_set<std::string>& rewritten) const {
    std::vector<Suspect> suspects;
    const auto add = [&](const Entry& entry, bool isCompiled) {
      // Of what the user has named or ruled out, only that goes which the test was seen to make.
      const bool isRewritten = rewritten.contains(entry.place.name);
      if (isRewritten || (isCompiled && !entry.stays))
        suspects.push_back({entry.place.name, pastModified(entry.place.source), isCompiled, isRewritten});
    };
    for (const WorkFile& file : rest_.files) add(file, startsAsCompiled(*file.bytes));
    for (const Entry& other : rest_.others) {
      if (other.kind == TestFile::Kind::Copy) add(other, isCompiledFile(other.target));
    }
    std::ranges::stable_sort(suspects, std::greater(), [](const Suspect& suspect) {
      return std::pair(suspect.isCompiled, suspect.modified);
    });
    return suspects;
  }

  /// Deletes as many as the test can do without.
  void deleteAmong(std::span<const Suspect> suspects) {
    if (suspects.empty() || tries_++ >= kMostDeletionsTried) return;
    std::unordered_set<std::string> names;
    for (const Suspect& suspect : suspects) names.insert(suspect.name);
    Workspace less = rest_;
    const auto goes = [&](const Entry& entry) { return names.contains(entry.place.name); };
    std::erase_if(less.files, goes);
    std::erase_if(less.others, goes);
    if (!less.files.empty() && passes(less)) {
      rest_ = std::move(less);
      gone_.merge(names);
    } else if (suspects.size() > 1) {
      deleteAmong(suspects.first(suspects.size() / 2));
      deleteAmong(suspects.subspan(suspects.size() / 2));
    }
  }

  const Workspace& rest() const { return rest_; }
  const std::unordered_set<std::string>& gone() const { return gone_; }

  /// Gives the files times in one order and then in the reverse. In one of the two tests, each product is
  /// older than a source of it, so that a build tool writes it anew.
  std::unordered_set<std::string> findRewritten() const {
    constexpr int64_t kSecond = 1'000'000'000;
    constexpr int64_t kStepSeconds = 2;  // the coarsest that a file system keeps
    TestFiles files = rest_.testFiles();
    const int64_t count = std::ssize(files) - std::ssize(rest_.deps);
    std::unordered_set<std::string> rewritten;
    for (const bool isReversed : {false, true}) {
      const int64_t now = std::time(nullptr);
      for (int64_t index = 0; index < count; ++index)
        files[index].modified = (now - kStepSeconds * (isReversed ? 1 + index : count - index)) * kSecond;
      for (const fs::path& name : watch(files).rewritten) rewritten.insert(rest_.testedFrom / name);
    }
    return rewritten;
  }

 private:
  Outcome watch(const TestFiles& files) const {
    tester_.oracle.start(0, files, {.handover = tester_.traits.handover, .listsUnread = true});
    return awaitOutcome(tester_.oracle, tester_.pulse).value();
  }

  bool passes(const Workspace& workspace) const {
    const TestFiles files = workspace.testFiles();
    const bool isOnceEnough =
        !tester_.traits.flakiness.isFlaky && tester_.options.confirmations.value_or(1) <= 1;
    // A watched test gets the time for a whole build, and teaches the limit for the others.
    const bool passed = watch(files).interesting;
    return isOnceEnough ? passed : tester_.hasBug(files, Decision::Candidate);
  }

  Workspace rest_;
  const DirectTester& tester_;
  std::unordered_set<std::string> gone_;
  unsigned tries_ = 0;
};

}  // namespace

std::optional<Workspace> withoutBuildProducts(const Workspace& workspace, const Workspace* input,
                                              const Layout& layout, const DirectTester& tester,
                                              Messages& messages) {
  if (!mayHoldProducts(workspace)) return std::nullopt;
  ProductFinder finder(workspace, tester);
  std::unordered_set<std::string> rewritten = finder.findRewritten();
  // Named products stay in a saved result, whose build rules may have lost the prerequisites that show them.
  const auto isNamed = [&](const WorkFile& file) {
    return std::ranges::count(layout.roots, file.place.name, &Place::name) > 0;
  };
  if (input != nullptr && std::ranges::any_of(workspace.files, isNamed))
    rewritten.merge(ProductFinder(*input, tester).findRewritten());
  const std::vector<Suspect> suspects = finder.findSuspects(rewritten);
  finder.deleteAmong(suspects);

  const auto stale = std::ranges::find_if(suspects, [&](const Suspect& suspect) {
    return suspect.isCompiled && suspect.isRewritten && !finder.gone().contains(suspect.name);
  });
  if (stale != suspects.end()) {
    messages.warn("the test builds " + shownPath(layout.base / stale->name) +
                  ", but fails without the one that " +
                  "is there. If that is out of date, the sources may not show the bug; clean the build, and "
                  "try again.");
  }
  if (finder.gone().empty()) return std::nullopt;
  messages.note("leaving out " + counted(std::ssize(finder.gone()), "product") +
                " of an earlier build, so that each test builds from the sources");
  return finder.rest();
}

}  // namespace whittle::inline run
