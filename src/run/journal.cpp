#include "run/journal.h"

#include <fcntl.h>
#include <sys/file.h>
#include <sys/stat.h>

#include <charconv>
#include <chrono>
#include <cstring>
#include <fstream>
#include <sstream>
#include <thread>

#include "base/error.h"
#include "base/files.h"
#include "base/wording.h"

namespace whittle {
namespace {

constexpr std::string_view kSignature = "whittle-state ";
constexpr std::string_view kPlainVersion = "1";
constexpr std::string_view kVersion = "2";  // adds lines of habits
constexpr std::string_view kHabitsLabel = "habits ";

/// Takes a line of `label` and a digest off the front of `text`, or leaves `text` alone.
std::optional<Digest> takeLine(std::string_view& text, std::string_view label) {
  constexpr size_t kHalfDigits = 16;
  const size_t length = label.size() + 2 * kHalfDigits;
  if (text.size() <= length || !text.starts_with(label) || text[length] != '\n') return std::nullopt;
  Digest digest;
  const char* digits = text.data() + label.size();
  for (uint64_t* half : {&digest.high, &digest.low}) {
    if (std::from_chars(digits, digits + kHalfDigits, *half, 16).ptr != digits + kHalfDigits)
      return std::nullopt;
    digits += kHalfDigits;
  }
  text.remove_prefix(length + 1);
  return digest;
}

std::string lineOf(const Habits& habits) {
  const Flakiness& rates = habits.flakiness;
  std::ostringstream line;
  line << kHabitsLabel << static_cast<int>(habits.handover) << ' ' << rates.isFlaky << ' ' << rates.setbacks;
  for (const RunCount& count : {rates.withBug, rates.withoutBug, rates.whenEmpty}) {
    line << ' ' << count.passes << ' ' << count.runs;
  }
  line << '\n';
  return line.str();
}

/// Takes a line of habits off the front of `text`, or leaves `text` alone.
std::optional<Habits> takeHabits(std::string_view& text) {
  constexpr uint64_t kMostRuns = uint64_t{1} << 48;
  if (!text.starts_with(kHabitsLabel)) return std::nullopt;
  const std::string_view line = text.substr(0, text.find('\n') + 1);
  std::istringstream fields{std::string(line)};
  fields.ignore(kHabitsLabel.size());
  unsigned handover = 0;
  Flakiness rates;
  fields >> handover >> rates.isFlaky >> rates.setbacks;
  for (RunCount* count : {&rates.withBug, &rates.withoutBug, &rates.whenEmpty}) {
    fields >> count->passes >> count->runs;
    if (count->passes > count->runs || count->runs > kMostRuns) return std::nullopt;
  }
  if (!fields || handover > static_cast<unsigned>(Handover::StandardInput)) return std::nullopt;
  text.remove_prefix(line.size());
  return Habits{.handover = static_cast<Handover>(handover), .flakiness = rates};
}

struct stat statusOf(const Descriptor& file) {
  struct stat status {};
  ::fstat(file.get(), &status);
  return status;
}

/// Takes the lock otherwise. A run that was just killed may need a moment to finish its last Batch.
bool isHeldByAnother(const Descriptor& file) {
  constexpr std::chrono::milliseconds kPause(20);
  constexpr int kMostTries = 25;
  for (int tries = 0; tries < kMostTries; ++tries) {
    if (::flock(file.get(), LOCK_EX | LOCK_NB) == 0 || errno != EWOULDBLOCK) return false;
    std::this_thread::sleep_for(kPause);
  }
  return true;
}

}  // namespace

SavedState parseState(std::string_view text) {
  const size_t size = text.size();
  const size_t lineEnd = text.find('\n');
  if (!text.starts_with(kSignature) || lineEnd == std::string_view::npos) {
    throw InputError("the saved state is damaged");
  }
  const std::string_view version = text.substr(kSignature.size(), lineEnd - kSignature.size());
  if (version != kVersion && version != kPlainVersion) {
    throw InputError("the saved state has format version " + std::string(version.substr(0, 20)) +
                     ", and this Whittle reads versions up to " + std::string(kVersion));
  }
  text.remove_prefix(lineEnd + 1);
  const auto input = takeLine(text, "input ");
  const auto property = takeLine(text, "property ");
  if (!input || !property) throw InputError("the saved state is damaged");

  SavedState state{{*input, *property}};
  for (;;) {
    if (const std::optional<Habits> habits = version == kVersion ? takeHabits(text) : std::nullopt) {
      state.habits = *habits;
      continue;
    }
    const bool interesting = text.starts_with("1");
    const auto key = takeLine(text, interesting ? "1 " : "0 ");
    if (!key) break;
    state.outcomes[*key] = interesting;
  }
  state.soundBytes = size - text.size();
  return state;
}

Journal::Journal(std::filesystem::path path) : path_(std::move(path)) {
  const std::string folder = shownPath(path_.parent_path());
  std::error_code error;
  std::filesystem::create_directories(path_.parent_path(), error);
  // A run that ends between our open and our lock takes its file with it.
  do {
    file_ = Descriptor(::open(path_.c_str(), O_RDWR | O_CREAT | O_APPEND | O_NOFOLLOW | O_CLOEXEC, 0666));
    if (!file_.isOpen()) {
      throw InputError("cannot write results to " + folder + ": " +
                       (error ? error.message() : std::strerror(errno)) + "; see --output-dir");
    }
    if (isHeldByAnother(file_)) {
      throw InputError("another run is writing the same result in " + folder +
                       "; stop it, or choose another --output-dir");
    }
  } while (statusOf(file_).st_nlink == 0);
}

Journal::~Journal() {
  if (statusOf(file_).st_size == 0) ::unlink(path_.c_str());
}

std::optional<SavedState> Journal::recover() {
  if (statusOf(file_).st_size == 0) return std::nullopt;
  std::ostringstream text;
  text << std::ifstream(path_, std::ios::binary).rdbuf();
  try {
    SavedState state = parseState(text.view());
    truncate(state.soundBytes);
    return state;
  } catch (const InputError& error) {
    throw InputError(shownPath(path_) + ": " + error.what() + "; delete it to go on from the result alone");
  }
}

void Journal::restart(const Fingerprint& fingerprint, const Habits& habits) {
  truncate(0);
  append(std::string(kSignature).append(habits.areUsual() ? kPlainVersion : kVersion) + "\ninput " +
         fingerprint.input.hex() + "\nproperty " + fingerprint.property.hex() + "\n" +
         (habits.areUsual() ? "" : lineOf(habits)));
}

void Journal::record(const Habits& habits) { append(lineOf(habits)); }

void Journal::record(const Digest& key, bool interesting) {
  append((interesting ? "1 " : "0 ") + key.hex() + "\n");
}

void Journal::truncate(size_t size) {
  if (::ftruncate(file_.get(), static_cast<off_t>(size)) != 0) throwErrno("cannot write " + shownPath(path_));
}

void Journal::append(std::string_view text) {
  constexpr std::chrono::seconds kSyncPeriod(1);
  const size_t size = statusOf(file_).st_size;
  retryForRoom(
      [&] {
        if (!file_.writeAll(text)) throwErrno("cannot write " + shownPath(path_));
      },
      [&] { truncate(size); });
  // A power cut may cost the last few outcomes, but not the head, without which the rest means nothing.
  if (size > 0 && std::chrono::steady_clock::now() - syncedAt_ < kSyncPeriod) return;
  ::fdatasync(file_.get());
  syncedAt_ = std::chrono::steady_clock::now();
}

}  // namespace whittle
