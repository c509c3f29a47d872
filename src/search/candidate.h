#pragma once

#include "search/experience.h"
#include "search/strategy.h"

namespace whittle::inline search {

/// What is believed of a test before it runs.
struct Outlook {
  double validity = 0;
  double spared = 0;
  double chance = 0;
};

/// By statement: which stay, though an edit cuts their last use.
struct Anchors {
  std::vector<bool> roots;
  std::vector<bool> rootsAndSuspects;
  bool holdAll = false;
};

/// Proposals that make one test.
struct Candidate {
  /// Sets the edit and all that follows it from the members.
  void complete(const Anchors& anchors);
  /// Sets the size and the text from the edit.
  void measure();
  TestRequest request(double chance, Turn turn) const;

  double scoreAt(double chance, double gained) const {
    return model::scoreOf(chance, gained, proposalSet->worth);
  }
  double scoreAt(double chance) const { return scoreAt(chance, gain); }
  size_t turn() const { return rivals.size(); }
  bool isRivalOf(const Candidate& earlier) const { return rivals[earlier.turn()]; }

  std::shared_ptr<const ProposalSet> proposalSet;
  std::vector<RatedProposal> members;
  Outlook outlook;
  double gain = 0;
  std::vector<bool> rivals;   // for each earlier candidate of its round: whether both touch the same tokens
  Edit edit;                  // with all that the proposals free
  std::vector<Exposed> cuts;  // in order
  Size size;                  // of the file after it
  LazyTextPtr text;
};

}  // namespace whittle::inline search
