#pragma once

#include <functional>

#include "names/references.h"

namespace whittle::inline names {

/// What each part of the file alone keeps alive, from the dominator tree of the references. It answers for
/// all edits at once what `References::freedBy` answers exactly for one.
class Retention {
 public:
  /// Of tokens [first, last).
  using Measure = std::function<double(uint32_t first, uint32_t last)>;

  explicit Retention(const References& references);

  /// By statement: its measure, and that of all that only it keeps alive.
  std::vector<double> retained(const Measure& measure) const;
  /// Adds the definitions outside tokens [first, last) that only those tokens keep alive directly.
  void addFreed(uint32_t first, uint32_t last, std::vector<StatementIndex>& freed) const;
  /// The name by which a freed definition was used, or none if it has several.
  std::string_view nameOf(StatementIndex definition) const;

 private:
  /// Every use that keeps the definition alive depends on tokens [first, last).
  struct Keeper {
    uint32_t first;
    uint32_t last;
    StatementIndex definition;
  };

  Keeper keeperOf(StatementIndex definition) const;

  const References& references_;
  Dominators dominators_;        // over the statements, and then the entities
  std::vector<Keeper> keepers_;  // in order
};

}  // namespace whittle::inline names
