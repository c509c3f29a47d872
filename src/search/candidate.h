#pragma once

#include "search/edited_file.h"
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
  std::vector<bool> allButRefused;  // all but those that the language refuses when they are unused
  bool holdAll = false;
};

/// Neighbours in a list can both cut the separator between them, and a freed definition may hold an edit.
void putInOrder(std::vector<Exposed>& cuts);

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
  bool isRivalOf(const Candidate& earlier) const;

  std::shared_ptr<const ProposalSet> proposalSet;
  std::vector<RatedProposal> members;
  Outlook outlook;
  double gain = 0;
  std::vector<bool> rivals;   // for each earlier candidate of its round: whether both touch the same tokens
  Edit edit;                  // with all that the proposals free
  std::vector<Exposed> cuts;  // in order
  std::vector<Exposed> lost;  // the same, but what it frees counts even if that is suspect
  Size size;                  // of the file after it
  std::shared_ptr<const EditedFile> file;
  LazyTextPtr text;

  // Of one that an invalid candidate has led to, and that is in no plan:
  uint32_t repairs = 0;                           // in a row
  std::shared_ptr<const WeighedProposal> repair;  // its only member, unless it is a smaller group
};

}  // namespace whittle::inline search
