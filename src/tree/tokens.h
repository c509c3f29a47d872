#pragma once

#include "base/index_iterator.h"
#include "base/packed.h"
#include "tree/token.h"

namespace whittle::inline tree {

/// A tree's tokens, packed into about four bytes each.
class Tokens {
 public:
  size_t size() const { return rows_.size(); }
  bool empty() const { return size() == 0; }
  IndexIterator<Tokens, Token> begin() const { return {*this, 0}; }
  IndexIterator<Tokens, Token> end() const { return {*this, size()}; }

  WHITTLE_INLINE Token operator[](size_t index) const {
    const Row row = rows_[index];
    return {.begin = row.begin,
            .end = row.begin + row.length,
            .origin = row.begin + row.originShift,
            .type = static_cast<uint16_t>(row.type),
            .role = static_cast<Role>(row.roleAndBinds / 2),
            .binds = row.roleAndBinds % 2 == 1};
  }

  void add(const Token& token) {
    rows_.add({.begin = token.begin,
               .length = token.end - token.begin,
               .originShift = token.origin - token.begin,
               .type = token.type,
               .roleAndBinds = 2 * static_cast<uint32_t>(token.role) + token.binds});
  }

  /// Lets `change` alter each token, in order.
  void changeEach(const auto& change) {
    const Tokens old = std::exchange(*this, {});
    for (Token token : old) {
      change(token);
      add(token);
    }
  }

 private:
  struct Row {
    uint32_t begin;
    uint32_t length;
    uint32_t originShift;
    uint32_t type;
    uint32_t roleAndBinds;
  };

  Packed<Row> rows_;
};

}  // namespace whittle::inline tree
