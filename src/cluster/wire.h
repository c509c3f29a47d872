#pragma once

#include <filesystem>
#include <optional>
#include <string>
#include <string_view>
#include <variant>

#include "base/digest.h"
#include "cluster/changes.h"
#include "cluster/lines.h"
#include "oracle/oracle.h"

// What Whittle and a worker say to each other. Each message is one line with a checksum: srun passes
// output on by lines, and login scripts and prologs print lines of their own, which are skipped.

namespace whittle::cluster {

/// The first order.
struct Setup {
  Property property;
  std::optional<double> timeout;  // without one each worker learns its own, as machines differ in speed
  unsigned slots = 1;
  double pulseSeconds = 1;
  std::filesystem::path script;  // the word of the command that comes as cargo, if any
  Digest scriptDigest;
};

/// A part of a file or folder of Whittle's machine. A large file comes in several.
struct FilePart {
  std::filesystem::path source;
  std::filesystem::path name;  // under `source`; empty for itself
  std::filesystem::file_type type = std::filesystem::file_type::regular;
  std::filesystem::perms permissions = std::filesystem::perms::none;
  std::string bytes;  // of a link, its target
  bool isLast = true;
};

struct Rebase {
  Change change;
};

struct StartTest {
  uint64_t serial = 0;
  Change change;
  Terms terms;
};

struct CancelTest {
  uint64_t serial = 0;
};

using Order = std::variant<Setup, FilePart, Rebase, StartTest, CancelTest>;

/// Only says that the worker lives.
struct Heartbeat {};

/// The worker was suspended during this test, so its outcome would mean nothing.
struct Returned {
  uint64_t serial = 0;
};

/// The worker's last words.
struct Failure {
  std::string message;
};

/// The id of an outcome is the test's serial.
using Reply = std::variant<Heartbeat, Outcome, Returned, Failure>;

Line encodeOrder(const Order& order);
Line encodeReply(const Reply& reply);
/// Nothing for a line that is no message. Throws std::runtime_error for a damaged one.
std::optional<Order> decodeOrder(std::string_view line);
std::optional<Reply> decodeReply(std::string_view line);

/// A worker's first line. Its form never changes, so that any two versions can tell that they differ.
struct Greeting {
  std::string version;
  std::string host;
};

/// The release, and the number of the wire's form.
std::string ownVersion();
Line encodeGreeting(const Greeting& greeting);
std::optional<Greeting> decodeGreeting(std::string_view line);

}  // namespace whittle::cluster
