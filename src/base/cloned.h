#pragma once

#include <memory>

namespace whittle::inline base {

/// An owning pointer whose copies hold clones.
template <typename T>
class Cloned {
 public:
  Cloned() = default;
  Cloned(const Cloned& other) : object_(other.object_ ? other.object_->clone() : nullptr) {}
  Cloned(Cloned&&) noexcept = default;
  ~Cloned() = default;
  Cloned& operator=(Cloned&&) noexcept = default;
  Cloned& operator=(const Cloned& other) { return *this = Cloned(other); }
  Cloned& operator=(std::unique_ptr<T> object) {
    object_ = std::move(object);
    return *this;
  }

  explicit operator bool() const { return object_ != nullptr; }
  T* operator->() const { return object_.get(); }

 private:
  std::unique_ptr<T> object_;
};

}  // namespace whittle::inline base
