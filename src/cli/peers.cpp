#include "cli/peers.h"

namespace whittle::cli {
namespace {

Flag flagOf(const Peer& peer, const PeerRow& row, std::string_view name) {
  Flag flag{.name = name, .valueName = row.valueName, .apply = row.apply};
  if (name == row.names.front()) flag.letter = row.letter;
  if (flag.apply) return flag;
  std::string notice = std::string(peer.name) + "'s --" + std::string(name) + " has no meaning here; ignored";
  if (!row.meaning.empty()) notice.append(". ").append(row.meaning);
  std::erase(notice, '`');
  flag.apply = [notice](Options& options, const std::string&) { options.notices.push_back(notice); };
  return flag;
}

std::vector<Flag> listFlags() {
  std::vector<Flag> flags;
  for (const Peer& peer : {perses(), cvise()}) {
    for (const PeerRow& row : peer.rows) {
      for (const std::string_view name : row.names) flags.push_back(flagOf(peer, row, name));
    }
  }
  return flags;
}

std::string tableLine(const PeerRow& row) {
  std::string line;
  for (const std::string_view name : row.names)
    line.append(line.empty() ? "| `--" : ", `--").append(name) += '`';
  if (row.letter != 0) line.append(", `-").append({row.letter, '`'});
  return line.append(" | ").append(row.meaning).append(row.meaning.empty() ? "|\n" : " |\n");
}

}  // namespace

const std::vector<Flag>& peerFlags() {
  static const std::vector<Flag> flags = listFlags();
  return flags;
}

std::string tablesOf(const Peer& peer) {
  std::string honoured = "| " + std::string(peer.name) + " | In Whittle |\n|---|---|\n" +
                         tableLine({.names = peer.sameFlags, .meaning = "The same"});
  std::string ignored = "| Ignored, with a one-line notice | Instead |\n|---|---|\n";
  for (const PeerRow& row : peer.rows) (row.apply ? honoured : ignored) += tableLine(row);
  return honoured + "\n" + ignored;
}

}  // namespace whittle::cli
