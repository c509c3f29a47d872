#include "cluster/remote_worker.h"

#include "base/wording.h"

namespace whittle::cluster {
namespace {

namespace fs = std::filesystem;

constexpr std::chrono::seconds kTimeToEnd(5);
constexpr uint64_t kInputSerial = 0;
constexpr double kPatienceAtStart = 4;  // times the usual: a login, or the step of a busy Slurm, can be slow

/// For the shell that a launcher gives. It is all that is sent until the worker greets, since a shell reads
/// ahead.
Line startingLine() {
  std::error_code unknown;
  const std::string program = shellQuoted(fs::read_symlink("/proc/self/exe", unknown).string());
  return lineOf("for program in " + program + " \"$(command -v whittle)\"; do " +
                R"([ -f "$program" ] && [ -x "$program" ] && exec "$program" --worker; done; )" +
                "echo Whittle is neither at " + program + " nor in PATH there. >&2; exit 127\n");
}

}  // namespace

RemoteWorker::RemoteWorker(const WorkerHost& host, SharedOrders& orders)
    : orders_(orders), slots_(host.slots), launcher_(host.launcher, kTimeToEnd) {
  launcher_.send(startingLine());
}

void RemoteWorker::exchange(const Events& events, std::vector<Outcome>& outcomes,
                            std::vector<uint64_t>& returned) {
  const bool heard = launcher_.exchange(events);
  for (std::optional<std::string_view> line; !loss_ && (line = launcher_.nextLine());) {
    std::optional<Reply> reply;
    try {
      if (hasGreeted()) reply = decodeReply(*line);
    } catch (const std::runtime_error& error) {
      loss_ = Loss{.what = std::string("cannot be understood: ") + error.what()};
      break;
    }
    if (reply) {
      hear(std::move(*reply), outcomes, returned);
    } else if (const std::optional<Greeting> greeting = decodeGreeting(*line); greeting && !hasGreeted()) {
      greet(*greeting);
    } else {
      launcher_.remember(*line);
    }
  }
  if (heard && hasGreeted()) lastHeard_ = Clock::now();
  if (loss_) return;
  tryInputAgainIfDue();
  const double patience = orders_.patience * (hasGreeted() ? 1 : kPatienceAtStart);
  if (launcher_.hasEnded()) {
    loss_ = lossByEnd();
  } else if (secondsBetween(lastHeard_, events.time()) > patience) {
    isSilent_ = true;
    loss_ = Loss{.what = (hasGreeted() ? "has been silent for " : "did not start within ") +
                         shownDuration(patience) + " (see --worker-timeout)",
                 .details = lastWords()};
  }
}

Loss RemoteWorker::lossByEnd() const {
  const std::string words = lastWords();
  if (hasGreeted()) return {.what = "was lost", .details = words};
  if (words.find("unknown option --worker") == std::string::npos) {
    return {.what = "did not start", .details = words.empty() ? "\n  Its launcher printed nothing." : words};
  }
  return {.isForGood = true,
          .what = "has an older version of Whittle, without workers, and this is " + ownVersion()};
}

void RemoteWorker::greet(const Greeting& greeting) {
  host_ = greeting.host;
  state_ = State::TestingInput;
  if (greeting.version != ownVersion()) {
    loss_ = Loss{.isForGood = true,
                 .what = "has version " + greeting.version + " of Whittle, and this is " + ownVersion()};
    return;
  }
  Setup setup = orders_.setup;
  setup.slots = slots_;
  launcher_.send(encodeOrder(setup));
  sendCargo(setup.script);
  testInput();
}

void RemoteWorker::testInput() {
  const Change none{{.from = 0, .count = static_cast<uint32_t>(orders_.input->files().size())}};
  const Terms terms{.keepOutput = true, .patient = true, .handover = orders_.handover};
  send({.base = orders_.input, .order = {.serial = kInputSerial, .change = none, .terms = terms}});
}

void RemoteWorker::retestInput() {
  inputTries_ = 0;
  inputFailure_.reset();
  testInput();
}

void RemoteWorker::judge(const Outcome& ofInput) {
  if (ofInput.interesting) {
    state_ = State::Ready;
    ++orders_.record.passes;
    orders_.record.failures += inputTries_;
  } else {
    ++inputTries_;
    inputFailure_ = ofInput;
  }
}

/// Also long after the last try, if the test has shown itself flaky since.
void RemoteWorker::tryInputAgainIfDue() {
  if (!inputFailure_ || inputFailure_->run.ending == Ending::TimedOut) return;
  if (inputTries_ >= orders_.record.failuresToCondemn()) return;
  inputFailure_.reset();
  testInput();
}

void RemoteWorker::hear(Reply reply, std::vector<Outcome>& outcomes, std::vector<uint64_t>& returned) {
  if (Outcome* const outcome = std::get_if<Outcome>(&reply)) {
    if (!hasPassedInput()) {
      judge(*outcome);
    } else if (running_.erase(outcome->id) != 0) {
      outcomes.push_back(std::move(*outcome));
    }
  } else if (const Returned* const test = std::get_if<Returned>(&reply)) {
    if (!hasPassedInput()) {
      testInput();
    } else if (running_.erase(test->serial) != 0) {
      returned.push_back(test->serial);
    }
  } else if (const Failure* const failure = std::get_if<Failure>(&reply)) {
    loss_ = Loss{.what = "failed: " + failure->message};
  }
}

void RemoteWorker::start(const PortableTest& parcel) {
  send(parcel);
  running_.insert(parcel.order.serial);
}

void RemoteWorker::cancel(uint64_t serial) {
  if (running_.erase(serial) != 0) launcher_.send(encodeOrder(CancelTest{serial}));
}

void RemoteWorker::send(const PortableTest& parcel) {
  if (base_ != parcel.base) {
    for (const TestFile& file : parcel.base->files()) sendCargo(file.copyOf);
    launcher_.send(orders_.rebase(base_, parcel.base));
    base_ = parcel.base;
  }
  for (const Stretch& stretch : parcel.order.change) {
    for (const NewEntry& entry : stretch.added) sendCargo(entry.file.copyOf);
  }
  launcher_.send(encodeOrder(parcel.order));
}

void RemoteWorker::sendCargo(const fs::path& source) {
  if (source.empty() || !cargoSent_.insert(source).second) return;
  for (const Line& part : orders_.cargo(source)) launcher_.send(part);
}

void RemoteWorker::dismiss() noexcept {
  if (hasGreeted() && !isSilent_) {
    launcher_.hangUp();
  } else {
    launcher_.terminate();
  }
}

}  // namespace whittle::cluster
