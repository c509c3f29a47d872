#pragma once

#include <compare>
#include <cstddef>
#include <iterator>

namespace whittle::inline base {

/// Walks a list whose `operator[]` gives values.
template <typename List, typename Value>
class IndexIterator {
 public:
  // NOLINTBEGIN(readability-identifier-naming): the standard library asks for these
  using iterator_category = std::random_access_iterator_tag;
  using value_type = Value;
  using difference_type = ptrdiff_t;
  using reference = Value;
  using pointer = void;
  // NOLINTEND(readability-identifier-naming)

  IndexIterator() = default;
  IndexIterator(const List& list, size_t index) : list_(&list), index_(static_cast<ptrdiff_t>(index)) {}

  Value operator*() const { return (*list_)[index_]; }
  Value operator[](ptrdiff_t steps) const { return (*list_)[index_ + steps]; }
  IndexIterator& operator+=(ptrdiff_t steps) {
    index_ += steps;
    return *this;
  }
  IndexIterator& operator-=(ptrdiff_t steps) { return *this += -steps; }
  IndexIterator& operator++() { return *this += 1; }
  IndexIterator& operator--() { return *this -= 1; }
  IndexIterator operator++(int) { return ++*this - 1; }
  IndexIterator operator--(int) { return --*this + 1; }
  friend IndexIterator operator+(IndexIterator at, ptrdiff_t steps) { return at += steps; }
  friend IndexIterator operator+(ptrdiff_t steps, IndexIterator at) { return at += steps; }
  friend IndexIterator operator-(IndexIterator at, ptrdiff_t steps) { return at -= steps; }
  ptrdiff_t operator-(const IndexIterator& other) const { return index_ - other.index_; }
  auto operator<=>(const IndexIterator&) const = default;  // NOLINT(modernize-use-nullptr): a hidden 0

 private:
  const List* list_ = nullptr;
  ptrdiff_t index_ = 0;
};

}  // namespace whittle::inline base
