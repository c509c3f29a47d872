// The simulation of Zhou et al., "WDD: Weighted Delta Debugging", on Whittle's own minimizers.

#include <algorithm>
#include <charconv>
#include <cmath>
#include <cstdio>
#include <iostream>
#include <numeric>
#include <random>
#include <unordered_set>

#include "base/error.h"
#include "minimize/minimizer.h"

namespace whittle {
namespace {

constexpr const char* kUsage =
    "usage: simulation [--lists N] [--longest N] [--seed N] [--baseline MINIMIZER] [--weighted MINIMIZER]";

struct Settings {
  uint64_t lists = 5000;
  uint64_t longest = 1000;
  uint64_t seed = 1;
  MinimizerKind baseline = MinimizerKind::Ddmin;
  MinimizerKind weighted = MinimizerKind::Wddmin;
};

/// The standard's distributions differ between libraries, and the figures must not.
class Random {
 public:
  explicit Random(uint64_t seed) : engine_(seed) {}

  uint64_t bits() { return engine_(); }
  uint64_t between(uint64_t low, uint64_t high) { return low + engine_() % (high - low + 1); }
  double fraction() { return (static_cast<double>(engine_() >> 12) + 0.5) * 0x1p-52; }

 private:
  std::mt19937_64 engine_;
};

/// How much of a list's weight an element draws, from a fraction between 0 and 1.
struct Spread {
  const char* name;
  double (*pull)(double);
};

constexpr Spread kSpreads[] = {
    {"even", [](double) { return 1.0; }},
    {"exponential", [](double fraction) { return -std::log(fraction); }},
    {"pareto", [](double fraction) { return 1 / fraction - 1; }},
};

struct List {
  Weights weights;
  std::vector<bool> needed;
  std::vector<uint64_t> keys;  // a sublist is known by the sum of its keys
};

List randomList(const Spread& spread, uint64_t longest, Random& random) {
  const uint64_t length = random.between(2, longest);
  std::vector<double> pulls(length);
  for (double& pull : pulls) pull = spread.pull(random.fraction());
  std::partial_sum(pulls.begin(), pulls.end(), pulls.begin());

  List list{Weights(length, 1)};
  for (uint64_t left = random.between(length, 10 * length) - length; left > 0; --left) {
    ++list.weights[std::ranges::lower_bound(pulls, random.fraction() * pulls.back()) - pulls.begin()];
  }
  const double tokenCanGo = random.fraction();
  for (const uint64_t weight : list.weights) {
    list.needed.push_back(random.fraction() >= std::pow(tokenCanGo, static_cast<double>(weight)));
    list.keys.push_back(random.bits());
  }
  return list;
}

uint64_t countDistinctTests(const List& list, MinimizerKind kind, uint64_t seed) {
  const auto minimizer = makeMinimizer({.kind = kind, .seed = seed}, list.weights, false);
  std::unordered_set<uint64_t> tested;
  uint64_t gone = 0;
  while (const std::optional<Elements> deleted = minimizer->next()) {
    uint64_t candidate = gone;
    bool interesting = true;
    for (const uint32_t element : *deleted) {
      candidate += list.keys[element];
      interesting = interesting && !list.needed[element];
    }
    tested.insert(candidate);
    if (interesting) gone = candidate;
    minimizer->report(interesting);
  }
  const auto needed = std::max<size_t>(1, std::count(list.needed.begin(), list.needed.end(), true));
  if (minimizer->kept().size() != needed) throw std::logic_error("a minimizer missed the minimal list");
  return tested.size();
}

void simulate(const Spread& spread, const Settings& settings) {
  Random random(settings.seed);
  double baselineTests = 0;
  double weightedTests = 0;
  double ratios = 0;
  for (uint64_t i = 0; i < settings.lists; ++i) {
    const List list = randomList(spread, settings.longest, random);
    const auto baseline = static_cast<double>(countDistinctTests(list, settings.baseline, settings.seed));
    const auto weighted = static_cast<double>(countDistinctTests(list, settings.weighted, settings.seed));
    baselineTests += baseline;
    weightedTests += weighted;
    ratios += weighted / baseline;
  }
  const auto lists = static_cast<double>(settings.lists);
  std::printf("%s\t%.1f\t%.1f\t%.1f\t%.1f\n", spread.name, baselineTests / lists, weightedTests / lists,
              100 * (weightedTests / baselineTests - 1), 100 * (ratios / lists - 1));
}

uint64_t numberBetween(uint64_t low, uint64_t high, const std::string& flag, const std::string& text) {
  uint64_t number = 0;
  const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), number);
  if (error != std::errc() || *end != '\0' || number < low || number > high) {
    throw InputError(flag + " takes a whole number from " + std::to_string(low) + " to " +
                     std::to_string(high) + ", not '" + text + "'");
  }
  return number;
}

MinimizerKind minimizerFor(const std::string& flag, const std::string& name) {
  if (const auto kind = minimizerNamed(name)) return *kind;
  throw InputError(flag + " takes ddmin, wddmin, probdd or wprobdd, not '" + name + "'");
}

Settings readSettings(const std::vector<std::string>& words) {
  Settings settings;
  for (size_t i = 0; i < words.size(); i += 2) {
    const std::string& flag = words[i];
    const std::string value = i + 1 < words.size() ? words[i + 1] : "";
    if (flag == "--lists") {
      settings.lists = numberBetween(1, UINT32_MAX, flag, value);
    } else if (flag == "--longest") {
      settings.longest = numberBetween(2, 100'000, flag, value);
    } else if (flag == "--seed") {
      settings.seed = numberBetween(0, UINT64_MAX, flag, value);
    } else if (flag == "--baseline") {
      settings.baseline = minimizerFor(flag, value);
    } else if (flag == "--weighted") {
      settings.weighted = minimizerFor(flag, value);
    } else {
      throw InputError("unknown option '" + flag + "'");
    }
  }
  return settings;
}

}  // namespace
}  // namespace whittle

int main(int argc, char** argv) {
  try {
    const whittle::Settings settings = whittle::readSettings({argv + 1, argv + argc});
    std::puts("spread\tbaseline_tests\tweighted_tests\ttotal_change_percent\tmean_change_percent");
    for (const whittle::Spread& spread : whittle::kSpreads) whittle::simulate(spread, settings);
    return 0;
  } catch (const whittle::InputError& error) {
    std::cerr << "simulation: " << error.what() << "\n" << whittle::kUsage << "\n";
    return 2;
  } catch (const std::exception& error) {
    std::cerr << "simulation: " << error.what() << "\n";
    return 1;
  }
}
