#pragma once

#include <functional>
#include <memory>
#include <optional>
#include <string>

#include "base/digest.h"

namespace whittle::inline search {

/// A request's text. One that can be printed again is held only from its first use until it is taken,
/// so that memory does not grow with the width of a round.
class LazyText {
 public:
  explicit LazyText(std::string text) : text_(std::move(text)) {}
  explicit LazyText(std::function<std::string()> print) : print_(std::move(print)) {}

  /// The salt is the same in every call.
  Digest digest(uint64_t salt) {
    if (digest_) return *digest_;
    if (!text_) text_ = print_();
    bytes_ = text_->size();
    return digest_.emplace(digestOf(*text_, salt));
  }
  bool isKnown() const { return digest_.has_value(); }
  /// Known with the digest.
  size_t bytes() const { return bytes_; }

  std::string take() {
    std::string text = !text_ ? print_() : print_ ? std::move(*text_) : *text_;
    drop();
    return text;
  }
  void drop() {
    if (print_) text_.reset();
  }

 private:
  std::function<std::string()> print_;
  std::optional<std::string> text_;
  std::optional<Digest> digest_;
  size_t bytes_ = 0;
};

using LazyTextPtr = std::shared_ptr<LazyText>;

}  // namespace whittle::inline search
