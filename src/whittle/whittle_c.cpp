#include "whittle/whittle_c.h"

#include <cstdlib>
#include <cstring>

#include "base/error.h"
#include "verify/checks.h"
#include "whittle/whittle.h"

namespace whittle::library {
namespace {

struct StoppedByCallback {};

Predicate predicateOf(whittle_predicate callback, void* context) {
  return [=](const std::string& text) {
    const int answer = callback(context, text.c_str(), text.size());
    if (answer < 0) throw StoppedByCallback();
    return answer > 0;
  };
}

/// It points into `best`.
whittle_result viewOf(const Result& best) {
  return {best.text.c_str(), best.text.size(), best.tokensBefore, best.tokensAfter, best.tests, nullptr};
}

std::vector<std::string> listOf(const char* const* words) {
  std::vector<std::string> list;
  for (; words != nullptr && *words != nullptr; ++words) list.emplace_back(*words);
  return list;
}

Options optionsOf(const whittle_options& given, void* context) {
  if (given.size != sizeof given) throw InputError("options.size must be sizeof(whittle_options)");
  Options options;
  if (given.language != nullptr) options.language = given.language;
  options.grammar = listOf(given.grammar);
  if (given.start_rule != nullptr) options.startRule = given.start_rule;
  options.languagePath = listOf(given.language_path);
  if (given.strategy != nullptr) options.strategy = given.strategy;
  if (given.minimizer != nullptr) options.minimizer = given.minimizer;
  if (given.effort != nullptr) options.effort = given.effort;
  options.seed = given.seed;
  if (given.max_tests != 0) options.maxTests = given.max_tests;
  options.keepNames = given.keep_names != 0;
  options.flaky = given.flaky != 0;
  if (given.jobs != 0) options.jobs = given.jobs;
  if (given.is_valid != nullptr) options.isValid = predicateOf(given.is_valid, context);
  if (given.on_progress != nullptr) {
    options.onProgress = [callback = given.on_progress, context](const Result& best) {
      const whittle_result view = viewOf(best);
      if (callback(context, &view) != 0) throw StoppedByCallback();
    };
  }
  if (given.should_stop != nullptr) {
    options.shouldStop = [callback = given.should_stop, context] {
      if (callback(context) != 0) throw StoppedByCallback();
      return false;
    };
  }
  return options;
}

/// Null if there is no memory for it.
const char* copyOf(std::string_view text) {
  char* const copy = static_cast<char*>(std::calloc(text.size() + 1, 1));
  if (copy != nullptr) text.copy(copy, text.size());
  return copy;
}

/// Runs `work`, and turns whatever it throws into a status and a message.
template <typename Work>
whittle_status statusOf(const Work& work, const char*& message) {
  const auto failure = [&](whittle_status status, const char* text) {
    message = copyOf(text);
    return status;
  };
  try {
    work();
    return WHITTLE_OK;
  } catch (const StoppedByCallback&) {
    return WHITTLE_STOPPED;
  } catch (const NotInteresting& error) {
    return failure(WHITTLE_NOT_INTERESTING, error.what());
  } catch (const InputError& error) {
    return failure(WHITTLE_UNUSABLE, error.what());
  } catch (const std::bad_alloc&) {
    return failure(WHITTLE_FAILED, "out of memory");
  } catch (const std::exception& error) {
    return failure(WHITTLE_FAILED, error.what());
  } catch (...) {
    if (!std::current_exception()) throw;  // pthread_exit, by which Python ends its daemon threads
    return failure(WHITTLE_FAILED, "a callback has thrown an exception");
  }
}

}  // namespace
}  // namespace whittle::library

whittle_status whittle_reduce(const char* input, size_t size, whittle_predicate interesting, void* context,
                              const whittle_options* options, whittle_result* result) {
  using namespace whittle::library;
  if (result == nullptr) return WHITTLE_UNUSABLE;
  whittle::Result best;
  const auto work = [&] {
    if (input == nullptr && size != 0) throw whittle::InputError("the input is NULL");
    if (interesting == nullptr) throw whittle::InputError("the predicate is NULL");
    if (size != 0) best.text.assign(input, size);
    whittle::reduceInto(best, best.text, predicateOf(interesting, context),
                        options != nullptr ? optionsOf(*options, context) : whittle::Options());
  };
  const char* message = nullptr;
  const whittle_status status = statusOf(work, message);
  *result = viewOf(best);
  result->error = message;
  result->text = copyOf(best.text);
  if (result->text != nullptr) return status;
  result->size = 0;
  return WHITTLE_FAILED;
}

void whittle_result_free(whittle_result* result) {
  if (result == nullptr) return;
  std::free(const_cast<char*>(result->text));
  std::free(const_cast<char*>(result->error));
  *result = {};
}

const char* whittle_version() { return WHITTLE_VERSION; }
