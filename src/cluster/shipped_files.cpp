#include "cluster/shipped_files.h"

#include <fcntl.h>
#include <sys/prctl.h>
#include <sys/stat.h>
#include <sys/wait.h>

#include <array>
#include <csignal>
#include <fstream>

namespace whittle::cluster {
namespace {

namespace fs = std::filesystem;

constexpr size_t kPartBytes = 1 << 20;

/// Calls `take(bytes, isLast)` at least once. False if the file cannot be read.
bool readInParts(const fs::path& path, const auto& take) {
  std::ifstream file(path, std::ios::binary);
  for (std::string bytes; file.good();) {
    bytes.resize(kPartBytes);
    bytes.resize(file.read(bytes.data(), kPartBytes).gcount());
    take(bytes, !file.good());
  }
  return file.eof() && !file.bad();
}

void packEntry(const fs::path& source, const fs::path& name, std::vector<Line>& orders) {
  const fs::path path = name.empty() ? source : source / name;
  const fs::file_status status = name.empty() ? fs::status(path) : fs::symlink_status(path);
  FilePart part{.source = source, .name = name, .type = status.type(), .permissions = status.permissions()};
  if (fs::is_symlink(status) || fs::is_directory(status)) {
    if (fs::is_symlink(status)) part.bytes = fs::read_symlink(path);
    orders.push_back(encodeOrder(part));
    return;
  }
  const auto pack = [&](const std::string& bytes, bool isLast) {
    part.bytes = bytes;
    part.isLast = isLast;
    orders.push_back(encodeOrder(part));
  };
  errno = fs::exists(status) ? EINVAL : ENOENT;
  if (!fs::is_regular_file(status) || !readInParts(path, pack)) {
    throwErrno("cannot send " + path.string() + " to the workers");
  }
}

[[noreturn]] void sweepWhenAlone(int lifeline, const fs::path& folder) {
  ::setpgid(0, 0);
  sigset_t all;
  ::sigfillset(&all);
  ::sigprocmask(SIG_SETMASK, &all, nullptr);
  ::prctl(PR_SET_NAME, "cargo-sweeper");
  for (char byte = 0; ::read(lifeline, &byte, 1) > 0;) {
  }
  removeTree(folder);
  ::_exit(0);
}

}  // namespace

std::vector<Line> packCargo(const fs::path& source) {
  std::vector<Line> orders;
  packEntry(source, {}, orders);
  if (!fs::is_directory(source)) return orders;
  for (const fs::directory_entry& entry : fs::recursive_directory_iterator(source)) {
    packEntry(source, entry.path().lexically_relative(source), orders);
  }
  return orders;
}

std::optional<Digest> digestOfFile(const fs::path& file) {
  Digest digest;
  std::error_code error;
  const auto add = [&](const std::string& bytes, bool /*isLast*/) { digest = digestOf(bytes, digest.low); };
  return fs::is_regular_file(file, error) && readInParts(file, add) ? std::optional(digest) : std::nullopt;
}

ShippedFolder::ShippedFolder() {
  std::array<int, 2> ends{};
  if (::pipe2(ends.data(), O_CLOEXEC) != 0) throwErrno("cannot start a worker");
  const Descriptor sweepersEnd(ends[0]);
  lifeline_ = Descriptor(ends[1]);
  sweeper_ = ::fork();
  if (sweeper_ < 0) throwErrno("cannot start a worker");
  if (sweeper_ > 0) return;
  lifeline_.close();
  sweepWhenAlone(sweepersEnd.get(), scratch_.path());
}

ShippedFolder::~ShippedFolder() {
  lifeline_.close();
  while (::waitpid(sweeper_, nullptr, 0) < 0 && errno == EINTR) {
  }
}

fs::path ShippedFolder::placeOf(const fs::path& source) const {
  return scratch_.path() / digestOf(source.native()).hex() / source.filename();
}

void ShippedFolder::stow(const FilePart& part) const {
  const fs::path path = part.name.empty() ? placeOf(part.source) : placeOf(part.source) / part.name;
  fs::create_directories(part.type == fs::file_type::directory ? path : path.parent_path());
  if (part.type == fs::file_type::symlink) fs::create_symlink(part.bytes, path);
  if (part.type != fs::file_type::regular) return;
  Descriptor file(::open(path.c_str(), O_WRONLY | O_CREAT | O_APPEND | O_CLOEXEC, S_IRUSR | S_IWUSR));
  if (!file.isOpen() || !file.writeAll(part.bytes) || !file.close())
    throwErrno("cannot write " + path.string());
  if (part.isLast) fs::permissions(path, part.permissions | fs::perms::owner_read);
}

}  // namespace whittle::cluster
