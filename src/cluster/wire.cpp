#include "cluster/wire.h"

#include <cereal/archives/portable_binary.hpp>
#include <cereal/types/common.hpp>
#include <cereal/types/optional.hpp>
#include <cereal/types/string.hpp>
#include <cereal/types/variant.hpp>
#include <cereal/types/vector.hpp>
#include <sstream>
#include <stdexcept>

// Raise it with any change of the forms below.
constexpr int kWireForm = 3;

namespace cereal {

using namespace whittle;
using namespace whittle::cluster;

template <typename Archive>
void save(Archive& archive, const std::filesystem::path& path) {
  archive(path.native());
}

template <typename Archive>
void load(Archive& archive, std::filesystem::path& path) {
  std::string text;
  archive(text);
  path = std::move(text);
}

#define WHITTLE_WIRE_FORM(Type, ...)                            \
  template <typename Archive>                                   \
  void serialize(Archive& archive, [[maybe_unused]] Type& it) { \
    archive(__VA_ARGS__);                                       \
  }

WHITTLE_WIRE_FORM(Expectation, it.texts, it.exitCode, it.signal, it.patterns, it.timeout)
WHITTLE_WIRE_FORM(Property, it.command, it.expected, it.memoryLimit, it.inputs, it.check)
WHITTLE_WIRE_FORM(Terms, it.keepOutput, it.patient, it.handover, it.listsUnread)
WHITTLE_WIRE_FORM(TestFile, it.name, it.executable, it.copyOf, it.linkTo,
                  it.modified)  // its bytes go as a delta
WHITTLE_WIRE_FORM(Outcome, it.id, it.interesting, it.run, it.output, it.unread, it.excerpt, it.rewritten)
WHITTLE_WIRE_FORM(Digest, it.high, it.low)

WHITTLE_WIRE_FORM(DeltaPiece, it.from, it.length, it.added)
WHITTLE_WIRE_FORM(NewEntry, it.file, it.bytes, it.model)
WHITTLE_WIRE_FORM(Stretch, it.from, it.count, it.added)

WHITTLE_WIRE_FORM(Setup, it.property, it.timeout, it.slots, it.pulseSeconds, it.script, it.scriptDigest)
WHITTLE_WIRE_FORM(FilePart, it.source, it.name, it.type, it.permissions, it.bytes, it.isLast)
WHITTLE_WIRE_FORM(Rebase, it.change)
WHITTLE_WIRE_FORM(StartTest, it.serial, it.change, it.terms)
WHITTLE_WIRE_FORM(CancelTest, it.serial)
WHITTLE_WIRE_FORM(Returned, it.serial)
WHITTLE_WIRE_FORM(Failure, it.message)

template <typename Archive>
void serialize(Archive& /*archive*/, Heartbeat& /*heartbeat*/) {}

/// Two machines share no clock, so a run ends when it is heard of.
template <typename Archive>
void serialize(Archive& archive, Run& run) {
  int64_t nanoseconds = std::chrono::nanoseconds(run.ended - run.started).count();
  archive(run.ending, run.code, run.printedTexts, nanoseconds, run.cpuSeconds, run.stalled, run.checkSeconds,
          run.failedCheck);
  if constexpr (Archive::is_loading::value) {
    run.ended = Clock::now();
    run.started = run.ended - std::chrono::nanoseconds(nanoseconds);
  }
}

}  // namespace cereal

namespace whittle::cluster {
namespace {

constexpr std::string_view kMessageMark = "whittle>";
constexpr std::string_view kGreetingMark = "whittle-worker ";
constexpr size_t kChecksumDigits = 8;
constexpr char kEscape = '\x1f';
constexpr char kEscapedBit = '@';

std::string checksumOf(std::string_view bytes) { return digestOf(bytes).hex().substr(0, kChecksumDigits); }

template <typename Message>
Line encode(const Message& message) {
  std::ostringstream stream;
  cereal::PortableBinaryOutputArchive{stream}(message);
  const std::string bytes = std::move(stream).str();
  std::string line = std::string(kMessageMark) + checksumOf(bytes);
  for (const char c : bytes) {
    const bool isSpecial = c == '\n' || c == '\r' || c == '\0' || c == kEscape;
    if (isSpecial) line += kEscape;
    line += isSpecial ? static_cast<char>(c ^ kEscapedBit) : c;
  }
  line += '\n';
  return lineOf(std::move(line));
}

template <typename Message>
std::optional<Message> decode(std::string_view line) {
  const size_t mark = line.find(kMessageMark);
  if (mark == std::string_view::npos) return std::nullopt;
  line.remove_prefix(mark + kMessageMark.size());
  std::string bytes;
  bytes.reserve(line.size());
  for (size_t i = kChecksumDigits; i < line.size(); ++i) {
    const bool isEscaped = line[i] == kEscape && i + 1 < line.size();
    bytes += isEscaped ? static_cast<char>(line[++i] ^ kEscapedBit) : line[i];
  }
  if (!line.starts_with(checksumOf(bytes))) throw std::runtime_error("a message was damaged on its way");
  std::istringstream stream(std::move(bytes));
  Message message;
  cereal::PortableBinaryInputArchive{stream}(message);
  return message;
}

}  // namespace

Line encodeOrder(const Order& order) { return encode(order); }
Line encodeReply(const Reply& reply) { return encode(reply); }
std::optional<Order> decodeOrder(std::string_view line) { return decode<Order>(line); }
std::optional<Reply> decodeReply(std::string_view line) { return decode<Reply>(line); }

std::string ownVersion() { return WHITTLE_VERSION "/" + std::to_string(kWireForm); }

Line encodeGreeting(const Greeting& greeting) {
  return lineOf(std::string(kGreetingMark) + greeting.version + " " + greeting.host + "\n");
}

std::optional<Greeting> decodeGreeting(std::string_view line) {
  const size_t mark = line.find(kGreetingMark);
  if (mark == std::string_view::npos) return std::nullopt;
  Greeting greeting;
  std::istringstream(std::string(line.substr(mark + kGreetingMark.size()))) >> greeting.version >>
      greeting.host;
  return greeting;
}

}  // namespace whittle::cluster
