#include "cluster/lines.h"

#include <array>
#include <utility>

namespace whittle::cluster {

void Events::wait(std::chrono::milliseconds patience) {
  time_ = std::chrono::steady_clock::now();
  ::poll(wanted_.data(), wanted_.size(), static_cast<int>(patience.count()));
  for (const pollfd& event : wanted_) {
    if (event.revents != 0) happened_.insert(event.fd);
  }
}

bool LineReader::read() {
  if (hasEnded()) return false;
  buffer_.erase(0, lineStart_);
  searched_ -= std::exchange(lineStart_, 0);
  if (buffer_.empty()) buffer_.shrink_to_fit();
  std::array<char, 1 << 16> block;
  const ssize_t count = ::read(source_.get(), block.data(), block.size());
  if (count > 0) {
    buffer_.append(block.data(), count);
  } else if (count == 0 || (errno != EAGAIN && errno != EINTR)) {
    source_.close();
  }
  return count > 0;
}

std::optional<std::string_view> LineReader::nextLine() {
  const size_t end = buffer_.find('\n', searched_);
  searched_ = end == std::string::npos ? buffer_.size() : end + 1;
  if (end == std::string::npos) return std::nullopt;
  const size_t start = std::exchange(lineStart_, searched_);
  return std::string_view(buffer_).substr(start, end - start);
}

void LineReader::dropRestIfLongerThan(size_t bytes) {
  if (rest().size() <= bytes) return;
  buffer_.resize(lineStart_);
  searched_ = lineStart_;
}

void LineWriter::send(Line line) {
  if (isClosed()) return;
  waiting_.push_back(std::move(line));
  write();
}

void LineWriter::watch(Events& events) const {
  if (!waiting_.empty()) events.add(target_.get(), POLLOUT);
}

void LineWriter::write(const Events& events) {
  if (events.happenedOn(target_.get())) write();
}

void LineWriter::write() {
  while (!waiting_.empty()) {
    const std::string_view rest = std::string_view(*waiting_.front()).substr(written_);
    const ssize_t count = ::write(target_.get(), rest.data(), rest.size());
    if (count < 0) {
      if (errno != EAGAIN && errno != EINTR) close();
      return;
    }
    written_ += count;
    if (written_ < waiting_.front()->size()) continue;
    waiting_.pop_front();
    written_ = 0;
  }
}

}  // namespace whittle::cluster
