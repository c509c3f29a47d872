// What it costs to make and clear a test's folder, for a project of 10,000 files and 200 MB, beside `cp -r`.
// It prints CPU time, which a busy machine changes least.

#include <sys/resource.h>

#include <cstdlib>
#include <functional>
#include <iostream>
#include <stdexcept>

#include "base/wording.h"
#include "oracle/folder_pool.h"
#include "oracle/property.h"
#include "oracle/scratch.h"

namespace {

using namespace whittle;
namespace fs = std::filesystem;

constexpr size_t kFiles = 10'000;
constexpr size_t kFilesInAFolder = 50;
constexpr size_t kFileBytes = 20'000;
constexpr int kRounds = 6;

double cpuSeconds() {
  double seconds = 0;
  for (const auto who : {RUSAGE_SELF, RUSAGE_CHILDREN}) {
    rusage usage{};
    ::getrusage(who, &usage);
    for (const timeval& time : {usage.ru_utime, usage.ru_stime})
      seconds += static_cast<double>(time.tv_sec) + static_cast<double>(time.tv_usec) / 1e6;
  }
  return seconds;
}

/// The mean, after a round that does not count.
double secondsOf(const std::function<void(int round)>& test) {
  test(0);
  const double start = cpuSeconds();
  for (int round = 1; round <= kRounds; ++round) test(round);
  return (cpuSeconds() - start) / kRounds;
}

std::shared_ptr<const std::string> someBytes() {
  return std::make_shared<const std::string>(kFileBytes, 'x');
}

void measure() {
  const Scratch scratch;
  TestFiles files;
  for (size_t i = 0; i < kFiles; ++i)
    files.push_back(
        {.name = fs::path(std::to_string(i / kFilesInAFolder)) / std::to_string(i), .bytes = someBytes()});
  writeTestFiles(scratch.path() / "input", files);

  const std::string copy =
      "cd " + shellQuoted(scratch.path().string()) + " && cp -r input copy && rm -r copy";
  const double copying = secondsOf([&](int) {
    if (std::system(copy.c_str()) != 0) throw std::runtime_error("cp failed");
  });
  const auto show = [&](std::string_view way, double seconds) {
    std::cout << "| " << way << " | " << decimal(seconds * 1000, 0) << " | " << decimal(seconds / copying, 2)
              << " |\n";
  };
  std::cout << "| A test's folder | CPU ms | of `cp -r` |\n|---|---|---|\n";
  show("`cp -r`, and `rm -r`", copying);
  show("Written anew, and removed", secondsOf([&](int) {
         writeTestFiles(scratch.path() / "fresh", files);
         removeTree(scratch.path() / "fresh");
       }));

  FolderPool pool;
  int tests = 0;
  const auto mend = [&](const TestFiles& candidate) {
    const fs::path folder = scratch.path() / std::to_string(++tests);
    pool.layOut(folder, candidate, false);
    pool.release(folder);
  };
  show("Mended, with one file edited", secondsOf([&](int round) {
         files[round].bytes = someBytes();
         mend(files);
       }));
  show("Mended, with another tenth deleted each time", secondsOf([&](int round) {
         TestFiles candidate = files;
         const auto tenth = candidate.begin() + round * std::ssize(files) / 10;
         candidate.erase(tenth, tenth + std::ssize(files) / 10);
         mend(candidate);
       }));
}

}  // namespace

int main() {
  try {
    measure();
  } catch (const std::exception& error) {
    std::cerr << "layout: " << error.what() << "\n";
    return 1;
  }
}
