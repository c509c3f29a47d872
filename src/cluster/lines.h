#pragma once

#include <poll.h>

#include <chrono>
#include <deque>
#include <memory>
#include <optional>
#include <string>
#include <unordered_set>
#include <vector>

#include "base/descriptor.h"

namespace whittle::cluster {

/// With its line end. Shared, since the same line often goes to every worker.
using Line = std::shared_ptr<const std::string>;

inline Line lineOf(std::string text) { return std::make_shared<const std::string>(std::move(text)); }

/// One wait for many descriptors.
class Events {
 public:
  void add(int descriptor, short kinds) { wanted_.push_back({descriptor, kinds, 0}); }
  /// A signal cuts it short.
  void wait(std::chrono::milliseconds patience);
  bool happenedOn(int descriptor) const { return happened_.contains(descriptor); }
  /// A moment by which all that was sent has been noticed, however long Whittle was busy or suspended.
  std::chrono::steady_clock::time_point time() const { return time_; }

 private:
  std::vector<pollfd> wanted_;
  std::unordered_set<int> happened_;
  std::chrono::steady_clock::time_point time_;
};

class LineReader {
 public:
  explicit LineReader(Descriptor source = Descriptor()) : source_(std::move(source)) {}

  void watch(Events& events) const { events.add(source_.get(), POLLIN); }
  /// Reads once, if there is something to read. Tells whether any bytes came.
  bool read(const Events& events) { return events.happenedOn(source_.get()) && read(); }
  bool read();
  /// Without its line end. Valid until the next read.
  std::optional<std::string_view> nextLine();
  /// What has come of the next line.
  std::string_view rest() const { return std::string_view(buffer_).substr(lineStart_); }
  /// For a source whose lines that matter are short.
  void dropRestIfLongerThan(size_t bytes);
  bool hasEnded() const { return !source_.isOpen(); }

 private:
  Descriptor source_;
  std::string buffer_;
  size_t lineStart_ = 0;
  size_t searched_ = 0;
};

/// Keeps what a non-blocking descriptor does not take yet. SIGPIPE must be ignored.
class LineWriter {
 public:
  explicit LineWriter(Descriptor target = Descriptor()) : target_(std::move(target)) {}

  void send(Line line);
  void watch(Events& events) const;
  void write(const Events& events);
  /// Safe in a signal handler.
  void close() { target_.close(); }
  bool isClosed() const { return !target_.isOpen(); }

 private:
  void write();

  Descriptor target_;
  std::deque<Line> waiting_;
  size_t written_ = 0;  // of the first that waits
};

}  // namespace whittle::cluster
