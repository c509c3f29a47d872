#include <random>
#include <set>

#include "program.h"

using namespace whittle;
using namespace whittle::testing;

namespace {

/// Works at random in a folder where Whittle runs, and remembers all that it wrote and has not itself
/// destroyed.
class RandomUser : public Program {
 public:
  explicit RandomUser(unsigned seed) : random_(seed) {
    for (const std::string name :
         {"a.txt", "b.txt", "p/a.txt", "p/b.txt", "p/sub/c.txt", "deps/d.txt", "far/e.txt"})
      writeAnew(name);
    fs::create_symlink(root() / "far/e.txt", root() / "deps/e.txt");
    fs::create_symlink(root() / "far", root() / "p/far");
    changeTest();
    for (int count = below(8); count > 0; --count) litter();
    chooseJob();
  }

  void takeStep() {
    const int kind = below(10);
    if (kind == 0) chooseJob();
    if (kind == 1) changeTest();
    if (kind == 2 || kind == 3) litter();
    if (kind >= 4 && kind <= 6) editSomeFile();
    runWhittle();
  }

  /// Empty if all is still there. A draft does not count, since the next run removes it.
  std::string firstLoss() const {
    const std::set<std::string> found = contentsAt(root());
    const auto lost =
        std::ranges::find_if(written_, [&](const std::string& text) { return !found.contains(text); });
    return lost == written_.end() ? "" : *lost + "is gone after:\n" + story_;
  }

  int finishedRuns = 0;

 private:
  int below(size_t bound) { return static_cast<int>(random_() % bound); }
  std::string anyOf(const std::vector<std::string>& choices) { return choices[below(choices.size())]; }

  static std::vector<fs::path> filesAt(const fs::path& path) {
    std::vector<fs::path> files;
    std::error_code error;
    if (fs::is_regular_file(fs::symlink_status(path, error))) return {path};
    for (fs::recursive_directory_iterator entry(path, error), end; entry != end; entry.increment(error)) {
      const bool isDraft = holds(entry->path().native(), ".whittle-draft-");
      if (!isDraft && fs::is_regular_file(fs::symlink_status(entry->path(), error)))
        files.push_back(entry->path());
    }
    std::ranges::sort(files);
    return files;
  }

  static std::set<std::string> contentsAt(const fs::path& path) {
    std::set<std::string> contents;
    for (const fs::path& file : filesAt(path))
      contents.insert((std::ostringstream() << std::ifstream(file, std::ios::binary).rdbuf()).str());
    return contents;
  }

  std::string newText() { return "hay " + std::to_string(++texts_) + "\nneedle\nmore hay\n"; }

  /// Tells whether the name is free then.
  bool clear(const std::string& name) {
    std::error_code error;
    fs::create_directories((root() / name).parent_path(), error);
    if (error) return false;
    for (const std::string& content : contentsAt(resolvedFolderOf(name))) written_.erase(content);
    fs::remove_all(root() / name);
    return true;
  }

  fs::path resolvedFolderOf(const std::string& name) const {
    return fs::canonical((root() / name).parent_path()) / fs::path(name).filename();
  }

  void writeAnew(const std::string& name) {
    if (!clear(name)) return;
    written_.insert(readFile(write(name, newText())));
    story_ += "write " + name + "\n";
  }

  /// Puts something of the user's under a name that Whittle uses, or seems to.
  void litter() {
    const std::string result =
        anyOf({"a.txt", "a.reduced.txt", "b.reduced.txt", "p", "p.reduced", "out/p", "out/a.txt"});
    const fs::path state =
        fs::path(result).replace_filename("." + fs::path(result).filename().string() + ".whittle-state");
    const std::string name = anyOf(
        {result, result, result + ".orig", result + ".orig.2", result + ".earlier", result + ".whittle-1",
         state.string() + anyOf({"", "-gain", "-gain"}), result + ".also", "stats.json", "page.html", "trace",
         "gains/000001-a.txt", "gains/000002", "p/a.txt.whittle-7", "p.reduced/sub"});
    const int kind = below(6);
    if (kind == 0 || name == "p" || name.ends_with("/p"))
      return writeAnew(name + anyOf({"/a.txt", "/sub/c.txt", "/own.txt"}));
    const std::string target = anyOf({"a.txt", "p/a.txt", "far/e.txt", "far", "p"});
    if (kind > 2 || name == "a.txt") return writeAnew(name);
    if (!clear(name)) return;
    std::error_code refused;
    if (kind == 1) fs::create_symlink(root() / target, root() / name, refused);
    if (kind == 2) fs::create_hard_link(root() / target, root() / name, refused);
    story_ += (kind == 1 ? "ln -s " : "ln ") + target + " " + name + "\n";
  }

  /// Results and backups too, and by an editor that keeps the file's time.
  void editSomeFile() {
    std::vector<fs::path> files = filesAt(root());
    std::erase_if(files, [](const fs::path& file) {
      return holds(file.native(), "whittle-state") || file.extension() == ".sh";
    });
    const fs::path file = files[below(files.size())];
    const std::string old = readFile(file);
    const fs::file_time_type time = fs::last_write_time(file);
    const std::string text = below(2) == 0 ? newText() : old + newText();
    std::ofstream(file, std::ios::binary) << text;
    if (below(3) == 0) fs::last_write_time(file, time);
    written_.erase(old);
    written_.insert(text);
    story_ += "edit " + file.lexically_relative(root()).string() + "\n";
  }

  void changeTest() {
    script("test.sh",
           "# " + std::to_string(++texts_) + "\ngrep -rqs needle --include=a.txt .; found=$?\n" +
               "for file in deps/e.txt p/far/e.txt; do [ ! -f $file ] || echo spoilt >$file; done\n" +
               "[ $found = 0 ] || exit 7");
    story_ += "change the test\n";
  }

  void chooseJob() {
    job_ = anyOf({"a.txt", "a.txt b.txt", "p", "p", "p b.txt"}) +
           anyOf({"", " --in-place", " --in-place", " -o out"});
    for (const char* const flag : {" --stats stats.json", " --report page.html", " --trace trace",
                                   " --history gains", " --deps deps", " --also-interesting 7"}) {
      if (below(3) == 0) job_ += flag;
    }
  }

  void runWhittle() {
    const std::string arguments = "--effort quick -j " + anyOf({"1", "2"}) + " test.sh " + job_ +
                                  anyOf({"", " --resume", " --resume"}) +
                                  anyOf({"", " --max-tests 1", " --max-tests 6", " --max-tests 10"});
    const pid_t process = start(arguments);
    if (below(4) == 0) {
      std::this_thread::sleep_for(std::chrono::microseconds(below(80'000)));
      ::kill(process, SIGKILL);
    }
    const Finished finished = finish(process);
    story_ += "whittle " + arguments + ": exit " + std::to_string(finished.code) + "\n" + finished.err;
    finishedRuns += finished.code == 0 ? 1 : 0;
    CHECK_MESSAGE((finished.code == -SIGKILL || (finished.code >= 0 && finished.code <= 3)), story_);
  }

  std::mt19937 random_;
  std::set<std::string> written_;
  int texts_ = 0;
  std::string job_;
  std::string story_;
};

}  // namespace

TEST_CASE("after any runs, edits and kills, all that the user wrote is still in some file") {
  constexpr int kSteps = 6;
  const char* const wanted = std::getenv("WHITTLE_TEST_SEEDS");
  const int seeds = wanted != nullptr ? std::stoi(wanted) : 20;
  int finishedRuns = 0;
  for (int seed = 0; seed < seeds; ++seed) {
    CAPTURE(seed);
    RandomUser user(seed);
    for (int step = 0; step < kSteps; ++step) {
      user.takeStep();
      REQUIRE(user.firstLoss() == "");
    }
    finishedRuns += user.finishedRuns;
  }
  CHECK(finishedRuns > seeds * kSteps / 3);
}
