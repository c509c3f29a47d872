#pragma once

#include <filesystem>
#include <map>
#include <memory>
#include <vector>

#include "cluster/wire.h"

namespace whittle::cluster {

/// How the input has fared on the machines that can pass it, which tells how flaky the test is.
struct InputRecord {
  unsigned passes = 0;
  unsigned failures = 0;

  /// So many failures in a row are no accident.
  unsigned failuresToCondemn() const;
};

/// What all workers of a run are given. Each line is made once, however many they are.
class SharedOrders {
 public:
  Setup setup;
  double patience = 0;          // seconds of silence
  std::shared_ptr<Base> input;  // which each tests first
  Handover handover = Handover::Name;
  InputRecord record;

  /// Read at the first call, so that all workers get the same. Throws std::system_error.
  const std::vector<Line>& cargo(const std::filesystem::path& source);
  /// `from` is null for a worker that has no base yet.
  Line rebase(const std::shared_ptr<Base>& from, const std::shared_ptr<Base>& to);

 private:
  using Bases = std::map<std::weak_ptr<Base>, Line, std::owner_less<>>;

  std::map<std::filesystem::path, std::vector<Line>> cargo_;
  std::map<std::weak_ptr<Base>, Bases, std::owner_less<>> rebases_;  // by the new base, and then the old
};

}  // namespace whittle::cluster
