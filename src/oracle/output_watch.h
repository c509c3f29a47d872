#pragma once

#include <algorithm>
#include <string>
#include <string_view>
#include <vector>

namespace whittle {

/// Looks for texts in a stream of any length, and keeps only its end.
class OutputWatch {
 public:
  static constexpr size_t kTailBytes = 4000;

  explicit OutputWatch(const std::vector<std::string>& texts) : missing_(texts.begin(), texts.end()) {
    for (const std::string& text : texts) keptBytes_ = std::max(keptBytes_, text.size());
  }

  void append(std::string_view bytes) {
    window_ += bytes;
    std::erase_if(missing_, [&](std::string_view text) { return window_.find(text) != std::string::npos; });
    if (window_.size() > keptBytes_) window_.erase(0, window_.size() - keptBytes_);
  }

  bool sawAll() const { return missing_.empty(); }
  std::string_view tail() const {
    return std::string_view(window_).substr(window_.size() - std::min(window_.size(), kTailBytes));
  }

 private:
  std::vector<std::string_view> missing_;
  size_t keptBytes_ = kTailBytes;
  std::string window_;
};

}  // namespace whittle
