#include "grammar/code_host.h"

#include <poll.h>
#include <sys/socket.h>
#include <sys/wait.h>

#include <algorithm>
#include <csignal>
#include <cstdlib>
#include <fstream>

#include "base/error.h"
#include "base/utf8.h"
#include "base/wording.h"
#include "grammar/compiled_code.h"

namespace whittle::inline grammar {
namespace {

namespace fs = std::filesystem;

using Seconds = std::chrono::duration<double>;

constexpr const char* kLimitVariable = "WHITTLE_GRAMMAR_CODE_SECONDS";
// An ambiguous grammar can take a second for each kB.
constexpr double kBytesPerLimit = 1e4;  // each such amount gets the limit once more
constexpr double kMostLimits = 20;
constexpr int32_t kMostNumbers = 1 << 29;

Seconds limitOfOneParse() {
  constexpr Seconds kUsual(30);
  constexpr double kLongest = 1e6;
  const char* named = std::getenv(kLimitVariable);
  if (!named) return kUsual;
  char* end = nullptr;
  const double seconds = std::strtod(named, &end);
  if (*end != '\0' || !(seconds > 0))
    throw InputError(std::string(kLimitVariable) + " must be a number above 0");
  return Seconds(std::min(seconds, kLongest));
}

std::string textOf(const std::vector<int32_t>& codePoints) {
  std::string text;
  for (const int32_t code : codePoints) appendUtf8(text, code);
  return text;
}

/// A text's code points, which is what Java counts.
struct CodePoints {
  explicit CodePoints(std::string_view text) {
    for (size_t offset = 0; offset < text.size();) {
      const Character character = characterAt(text, offset);
      codes.push_back(static_cast<int32_t>(character.code));
      offsets.push_back(offset);
      offset += character.length;
    }
    offsets.push_back(text.size());
  }

  uint32_t offsetOf(int32_t index) const { return offsets[std::clamp<int64_t>(index, 0, std::ssize(codes))]; }

  std::vector<int32_t> codes;
  std::vector<uint32_t> offsets;
};

std::string lastLineOf(const fs::path& log) {
  constexpr size_t kLongest = 300;
  std::ifstream lines(log);
  std::string last;
  for (std::string line; std::getline(lines >> std::ws, line);) last = ": " + line.substr(0, kLongest);
  return last;
}

}  // namespace

CodeHost::CodeHost(const GrammarSet& grammar, Notify notify)
    : name_(grammar.roots.back()),
      notify_(std::move(notify)),
      java_(findProgram("java")),
      arguments_(quickJavaOptions()),
      limit_(limitOfOneParse()) {
  if (java_.empty())
    throw InputError(
        "--run-grammar-code needs a JDK, and java was not found; on Debian, install default-jdk-headless");
  unpackCompiledCode(grammar, folder_.path());
  // By a link, since a class path cannot hold a colon.
  fs::create_symlink(findJar(), folder_.path() / "antlr.jar");
  arguments_.insert(arguments_.end(),
                    {"-XX:+DisplayVMOutputToStderr", "-Xlog:disable", "-classpath", ".:antlr.jar",
                     kCodePackage + ".WhittleHost", kCodePackage + "." + grammar.lexerName,
                     kCodePackage + "." + grammar.parserName, folder_.path().string()});
}

void CodeHost::start() {
  int ends[2];
  if (::socketpair(AF_UNIX, SOCK_STREAM | SOCK_CLOEXEC, 0, ends) != 0) throwErrno("cannot start Java");
  socket_ = Descriptor(ends[0]);
  const Descriptor theirs(ends[1]);
  process_ = startServer(java_, arguments_, folder_.path(), theirs.get(), folder_.path() / "log");
}

void CodeHost::stop() {
  if (process_ == 0) return;
  ::kill(-process_, SIGKILL);
  while (::waitpid(process_, nullptr, 0) < 0 && errno == EINTR) {
  }
  process_ = 0;
  socket_.close();
}

void CodeHost::transfer(char* bytes, size_t count, bool sends) {
  // In slices, so that a time in which Whittle was suspended counts as one slice at most.
  constexpr std::chrono::milliseconds kSlice(100);
  while (count > 0) {
    pollfd ready{.fd = socket_.get(), .events = static_cast<short>(sends ? POLLOUT : POLLIN)};
    if (::poll(&ready, 1, kSlice.count()) == 0) {
      patience_ -= kSlice;
      if (patience_ <= Seconds::zero()) throw Failure::Hung;
      continue;
    }
    const ssize_t moved = sends ? ::send(ready.fd, bytes, count, MSG_NOSIGNAL | MSG_DONTWAIT)
                                : ::recv(ready.fd, bytes, count, MSG_DONTWAIT);
    if (moved < 0 && (errno == EINTR || errno == EAGAIN)) continue;
    if (moved <= 0) throw Failure::Ended;
    bytes += moved;
    count -= moved;
  }
}

void CodeHost::send(Numbers numbers) {
  numbers.insert(numbers.begin(), static_cast<int32_t>(numbers.size()));
  transfer(reinterpret_cast<char*>(numbers.data()), numbers.size() * sizeof(int32_t), true);
}

CodeHost::Numbers CodeHost::receive() {
  int32_t count = 0;
  transfer(reinterpret_cast<char*>(&count), sizeof count, false);
  if (count < 0 || count > kMostNumbers) throw Failure::Ended;
  Numbers numbers(count);
  transfer(reinterpret_cast<char*>(numbers.data()), numbers.size() * sizeof(int32_t), false);
  return numbers;
}

void CodeHost::tell(Failure failure, const std::string& what) {
  if (std::ranges::count(told_, failure) > 0) return;
  told_.push_back(failure);
  notify_(name_ + ": the grammar's code " + what + "; this parse goes on without it");
}

std::optional<HostedParse> CodeHost::parse(uint32_t rule, std::string_view text) {
  if (process_ == 0) start();
  const Seconds limit = limit_ * std::min(1 + static_cast<double>(text.size()) / kBytesPerLimit, kMostLimits);
  patience_ = limit;
  CodePoints lexed(text);
  try {
    send({static_cast<int32_t>(rule)});
    send(lexed.codes);
    const std::string thrown = textOf(receive());
    HostedParse parse{.rewritten = textOf(receive())};
    const Numbers tokens = receive();
    const Numbers refused = receive();
    const Numbers decisions = receive();
    if (!thrown.empty()) {
      tell(Failure::Threw, "threw " + thrown);
      return std::nullopt;
    }
    if (!parse.rewritten.empty()) lexed = CodePoints(parse.rewritten);
    for (size_t at = 0; at + 5 <= tokens.size(); at += 5) {
      parse.tokens.push_back({.type = tokens[at],
                              .hidden = tokens[at + 1] != 0,
                              .begin = lexed.offsetOf(tokens[at + 2]),
                              .end = lexed.offsetOf(tokens[at + 3]),
                              .exact = tokens[at + 4] != 0});
    }
    for (size_t at = 0; at + 2 <= refused.size(); at += 2)
      parse.refused.emplace_back(lexed.offsetOf(refused[at]), lexed.offsetOf(refused[at + 1]));
    for (size_t at = 0; at + 3 <= decisions.size(); at += 3) {
      parse.decisions.push_back({.token = static_cast<uint32_t>(decisions[at]),
                                 .number = decisions[at + 1],
                                 .alternative = static_cast<uint32_t>(decisions[at + 2])});
    }
    return parse;
  } catch (const Failure failure) {
    stop();
    tell(failure, failure == Failure::Hung ? "gave no answer in " + shownDuration(limit.count()) +
                                                 " and was stopped (" + kLimitVariable + " sets the limit)"
                                           : "ended its Java process" + lastLineOf(folder_.path() / "log"));
    return std::nullopt;
  }
}

}  // namespace whittle::inline grammar
