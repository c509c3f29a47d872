#include "oracle/interrupts.h"

#include <unistd.h>

#include <atomic>
#include <csignal>

namespace whittle::inline oracle {
namespace {

constexpr int kStopSignals[] = {SIGINT, SIGTERM, SIGHUP};

std::atomic<bool> interrupted = false;
std::atomic<Oracle*> activeOracle = nullptr;

void onStopSignal(int /*signal*/) {
  if (!interrupted.exchange(true)) ::alarm(1);
}

void onGraceOver(int /*signal*/) {
  if (Oracle* const oracle = activeOracle; oracle != nullptr) oracle->shutDown();
  ::_exit(kInterruptedCode);
}

void maskSignals(int how) {
  sigset_t signals;
  ::sigemptyset(&signals);
  ::sigaddset(&signals, SIGALRM);
  for (const int signal : kStopSignals) ::sigaddset(&signals, signal);
  ::sigprocmask(how, &signals, nullptr);
}

}  // namespace

void InterruptScope::holdSignals() { maskSignals(SIG_BLOCK); }

InterruptScope::InterruptScope(Oracle& oracle) {
  activeOracle = &oracle;
  std::signal(SIGALRM, onGraceOver);
  for (const int signal : kStopSignals) {
    const bool wasIgnored = std::signal(signal, onStopSignal) == SIG_IGN;
    if (wasIgnored && signal == SIGHUP) std::signal(signal, SIG_IGN);  // under nohup
  }
  maskSignals(SIG_UNBLOCK);
}

InterruptScope::~InterruptScope() {
  activeOracle.load()->shutDown();
  activeOracle = nullptr;
}

bool isInterrupted() { return interrupted; }

std::optional<Outcome> awaitOutcome(Oracle& oracle, const Pulse& pulse) {
  for (;;) {
    std::optional<Outcome> outcome = oracle.wait(std::chrono::milliseconds(100));
    // The signal may have hit the test too, so its outcome means nothing.
    if (isInterrupted()) throw Interrupted();
    if (outcome || !pulse()) return outcome;
  }
}

}  // namespace whittle::inline oracle
