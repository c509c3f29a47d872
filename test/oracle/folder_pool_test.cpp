#include "oracle/folder_pool.h"

#include <random>

#include "sandbox.h"

using namespace whittle;
using namespace whittle::testing;

namespace {

std::shared_ptr<const std::string> bytes(const std::string& text) {
  return std::make_shared<const std::string>(text);
}

/// All that a test could see in a folder, except for times.
std::map<std::string, std::string> contentOf(const fs::path& folder) {
  std::map<std::string, std::string> content;
  for (const fs::directory_entry& entry : fs::recursive_directory_iterator(folder)) {
    std::string& seen = content[entry.path().lexically_relative(folder)];
    seen = std::to_string(static_cast<int>(entry.symlink_status().permissions())) + " ";
    seen += entry.is_symlink()     ? "-> " + fs::read_symlink(entry).string()
            : entry.is_directory() ? "folder"
                                   : readFile(entry);
  }
  return content;
}

struct Project : Sandbox {
  Project() {
    for (int i = 0; i < 100; ++i)
      files.push_back(
          {.name = "p/d" + std::to_string(i % 5) + "/f" + std::to_string(i), .bytes = bytes("text")});
    files.push_back({.name = "p/empty"});
    files.push_back({.name = "p/link", .linkTo = "d1"});
    files.push_back({.name = "tool", .copyOf = write("tool", "a dependency")});
    files.push_back({.name = "tools", .copyOf = write("tools/a/b", "another").parent_path().parent_path()});
  }

  TestFiles files;
  FolderPool pool;
};

}  // namespace

TEST_CASE_FIXTURE(Project, "a mended folder is like a fresh one, whatever the test before has done") {
  write("outside/f0", "not ours");
  const std::vector<std::string> deeds = {"true",
                                          "echo more >>p/d0/f0; printf TEXT >p/d1/f1",
                                          "cp -p p/d2/f2 old; printf TEXT >p/d2/f2; touch -r old p/d2/f2",
                                          "chmod +x p/d3/f3; chmod 500 p/d4",
                                          "rm -r p/d1 p/empty p/d0/f5; mkdir p/d0/f5; touch p/d1",
                                          "mkdir -p p/empty/a/b new; touch p/d2/x.o tools/a/c; echo x >tool",
                                          "rm -r p/d0 p/link; ln -s ../../outside p/d0; ln -s d2 p/link",
                                          "ln -f p/d3/f3 p/d3/f8; mv p/d4 p/was; mv p/d2 p/d4",
                                          "rm -rf \"$PWD\"",
                                          "f=$PWD; cd ..; rm -rf \"$f\"; ln -s outside \"$f\""};
  std::mt19937 random(1);
  for (size_t round = 0; round < 2 * deeds.size() + 1; ++round) {
    CAPTURE(round);
    TestFiles candidate = files;
    if (round >= deeds.size()) {
      std::erase_if(candidate, [&](const TestFile&) { return random() % 8 == 0; });
      candidate[random() % 50].bytes = bytes("less");
    }
    const fs::path folder = root() / std::to_string(round);
    REQUIRE(pool.layOut(folder, candidate, false));
    writeTestFiles(root() / "fresh", candidate);
    REQUIRE(contentOf(folder) == contentOf(root() / "fresh"));
    removeTree(root() / "fresh");
    const std::string deed =
        "cd " + folder.string() + " && { " + deeds[round % deeds.size()] + "; } 2>/dev/null; true";
    REQUIRE(std::system(deed.c_str()) == 0);
    pool.release(folder);
  }
  CHECK(contentOf(root() / "outside").size() == 1);
  CHECK(read("outside/f0") == "not ours");
  CHECK(read("tool") == "a dependency");
}

TEST_CASE_FIXTURE(Project, "a file that is as it was is not written again") {
  const auto writtenAt = [&](int round) {
    const fs::path folder = root() / std::to_string(round);
    pool.layOut(folder, files, false);
    pool.release(folder);
    return fs::last_write_time(folder / files[0].name);
  };
  // Not in the first rounds, perhaps: what was written in the last tick of the clock is not trusted.
  int round = 0;
  CHECK(eventually([&] {
    const fs::file_time_type before = writtenAt(++round);
    std::this_thread::sleep_for(std::chrono::milliseconds(20));
    return writtenAt(++round) == before;
  }));
}

TEST_CASE_FIXTURE(Project, "a folder in use is not taken, and a small one is not kept") {
  pool.layOut(root() / "a", files, false);
  pool.layOut(root() / "b", files, false);
  CHECK(contentOf(root() / "a") == contentOf(root() / "b"));
  CHECK(fs::hard_link_count(root() / "a" / files[0].name) == 1);
  CHECK_FALSE(pool.layOut(root() / "c", {files[0]}, false));
}

TEST_CASE_FIXTURE(Project, "a watched folder tells which files were not read") {
  pool.layOut(root() / "a", files, true);
  CHECK(pool.unreadIn(root() / "a").empty());
  read("a/p/link/f1");
  if (!notesReads()) return;
  const std::vector<fs::path> unread = pool.unreadIn(root() / "a");
  CHECK(unread.size() == 99);
  CHECK(std::ranges::count(unread, "p/d1/f1") == 0);
}

TEST_CASE_FIXTURE(Sandbox, "nothing is written through a link") {
  fs::create_directory(root() / "outside");
  const TestFiles files = {{.name = "a", .linkTo = "../outside"}, {.name = "a/f", .bytes = bytes("x")}};
  writeTestFiles(root() / "first", files);
  writeTestFiles(root() / "second", {files[0]});
  CHECK_THROWS_AS(writeTestFiles(root() / "second", {files[1]}), std::system_error);
  CHECK(fs::is_empty(root() / "outside"));
}
