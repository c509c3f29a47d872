#include <fcntl.h>

#include <csignal>
#include <iostream>

#include "base/error.h"
#include "cli/bug_report.h"
#include "cli/flags.h"
#include "cli/reduce.h"
#include "cluster/worker.h"
#include "oracle/interrupts.h"
#include "report/inspection.h"
#include "verify/checks.h"

namespace whittle::cli {
namespace {

void prepareProcess() {
  // If a standard stream is closed, the next file opened would take its place.
  for (int stream = STDIN_FILENO; stream <= STDERR_FILENO; ++stream) {
    if (::fcntl(stream, F_GETFD) < 0) ::open("/dev/null", O_RDWR);
  }
  std::signal(SIGCHLD, SIG_DFL);
  std::signal(SIGXFSZ, SIG_IGN);
}

ExitCode dispatch(const Options& options, Console& console) {
  console.setVerbosity(options.verbosity);
  for (const std::string& notice : options.notices) console.note(notice);
  switch (options.mode) {
    case Mode::Reduce:
    case Mode::BugReport:
      // Losing the reader of its messages is no reason to give up a long run.
      std::signal(SIGPIPE, SIG_IGN);
      return options.mode == Mode::Reduce ? reduce(options, console) : makeBugReport(options, console);
    case Mode::Parse:
      return parseFiles(options, Inspection::Parse, console) ? kDone : kUnusable;
    case Mode::DumpTree:
      return parseFiles(options, Inspection::DumpTree, console) ? kDone : kUnusable;
    case Mode::Worker:
      return cluster::serveAsWorker() ? kDone : kRunFailed;
    case Mode::ListLanguages:
      listLanguages(options, console);
      break;
    case Mode::Listing:
      std::cout << options.listing;
      break;
    case Mode::Help:
      std::cout << helpText();
      break;
    case Mode::Version:
      std::cout << "whittle " WHITTLE_VERSION "\n";
      break;
  }
  return kDone;
}

ExitCode fail(Console& console, std::string_view message, ExitCode code) {
  console.showLive({});
  if (isInterrupted()) {
    console.note("interrupted before the search began");
    return kInterrupted;
  }
  console.error(message);
  return code;
}

}  // namespace
}  // namespace whittle::cli

int main(int argc, char** argv) {
  using namespace whittle;
  using namespace whittle::cli;
  prepareProcess();
  Console console;
  try {
    return dispatch(parseCommandLine({argv + 1, argv + argc}), console);
  } catch (const Interrupted&) {
    return fail(console, "", kInterrupted);
  } catch (const NotInteresting& error) {
    return fail(console, error.what(), kNotInteresting);
  } catch (const InputError& error) {
    return fail(console, error.what(), kUnusable);
  } catch (const std::bad_alloc&) {
    return fail(console, "out of memory", kRunFailed);
  } catch (const std::exception& error) {
    return fail(console, error.what(), kRunFailed);
  }
}
