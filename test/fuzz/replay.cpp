// Stands in for libFuzzer in ordinary builds: runs a target on its seeds and on seeded changes to them.
#include <cstdint>
#include <iostream>
#include <random>
#include <set>
#include <vector>

#include "base/files.h"

extern "C" int LLVMFuzzerTestOneInput(const uint8_t* data, size_t size);

int main(int argc, char** argv) {
  constexpr int kChangesPerSeed = 200;
  namespace fs = std::filesystem;
  std::vector<std::string> seeds = {""};
  std::error_code error;
  for (const fs::path& file :
       std::set<fs::path>(fs::directory_iterator(argc > 1 ? argv[1] : "", error), {})) {
    seeds.push_back(whittle::readFile(file));
  }

  std::mt19937 random(1);
  for (const std::string& seed : seeds) {
    std::string input = seed;
    for (int change = 0; change <= kChangesPerSeed; ++change) {
      // An exact copy, so that AddressSanitizer sees a read past its end.
      const std::vector<uint8_t> bytes(input.begin(), input.end());
      LLVMFuzzerTestOneInput(bytes.data(), bytes.size());
      if (change % 5 == 0) input = seed;
      const size_t place = random() % (input.size() + 1);
      const size_t removed = random() % 3;
      const size_t added = random() % 3;
      input.replace(place, removed, added, static_cast<char>(random()));
    }
  }
  std::cout << "replayed " << seeds.size() << " seeds\n";
}
