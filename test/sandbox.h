#pragma once

#include <doctest/doctest.h>
#include <sys/statvfs.h>
#include <unistd.h>

#include <algorithm>
#include <chrono>
#include <csignal>
#include <cstdlib>
#include <filesystem>
#include <fstream>
#include <functional>
#include <sstream>
#include <string>
#include <thread>
#include <vector>

#include "base/files.h"
#include "oracle/scratch.h"

namespace whittle::testing {

namespace fs = std::filesystem;

/// A folder for one test's files, with a TMPDIR of its own.
class Sandbox {
 public:
  Sandbox() {
    fs::create_directory(root());
    fs::create_directory(temporary());
    ::setenv("TMPDIR", temporary().c_str(), 1);
  }
  Sandbox(const Sandbox&) = delete;
  Sandbox& operator=(const Sandbox&) = delete;
  ~Sandbox() { ::setenv("TMPDIR", scratch_.path().parent_path().c_str(), 1); }

  fs::path root() const { return scratch_.path() / "user"; }
  fs::path temporary() const { return scratch_.path() / "tmp"; }
  /// A place outside the user's folder, for what scripts record.
  std::string record(const std::string& name) const { return scratch_.path() / name; }

  fs::path write(const std::string& name, std::string_view bytes) const {
    fs::create_directories((root() / name).parent_path());
    std::ofstream(root() / name, std::ios::binary) << bytes;
    return root() / name;
  }
  fs::path script(const std::string& name, const std::string& body) const {
    fs::permissions(write(name, "#!/bin/sh\n" + body + "\n"), fs::perms::owner_all);
    return root() / name;
  }
  std::string read(const std::string& name) const { return readFile(root() / name); }
  bool has(const std::string& name) const { return fs::exists(root() / name); }

  /// Says that the test is skipped if the file system keeps no access times.
  bool notesReads() const {
    struct statvfs disk {};
    if (::statvfs(root().c_str(), &disk) == 0 && (disk.f_flag & ST_NOATIME) == 0) return true;
    MESSAGE("skipped: finding unread files, which needs a TMPDIR that is not mounted with noatime");
    return false;
  }

 private:
  Scratch scratch_;
};

/// None if the file is missing.
inline std::vector<std::string> linesOf(const fs::path& file) {
  std::vector<std::string> lines;
  std::ifstream stream(file);
  for (std::string line; std::getline(stream, line);) lines.push_back(line);
  return lines;
}

/// A process that has died but was not reaped counts as dead.
inline bool isAlive(const std::string& pid) {
  const std::vector<std::string> status = linesOf("/proc/" + pid + "/stat");
  return !status.empty() && status[0].find(") Z") == std::string::npos;
}

/// Waits for as long as even a crowded machine may need.
inline bool eventually(const std::function<bool()>& condition) {
  const auto giveUp = std::chrono::steady_clock::now() + std::chrono::seconds(60);
  while (!condition()) {
    if (std::chrono::steady_clock::now() > giveUp) return false;
    std::this_thread::sleep_for(std::chrono::milliseconds(2));
  }
  return true;
}

inline bool holds(std::string_view text, std::string_view part) {
  return text.find(part) != std::string::npos;
}

}  // namespace whittle::testing

// A message is evaluated only on failure, and `text` may run the program.
#define CHECK_HOLDS(text, part)                                                     \
  do {                                                                              \
    const std::string checkedText(text);                                            \
    CHECK_MESSAGE(whittle::testing::holds(checkedText, part), "in: ", checkedText); \
  } while (false)
