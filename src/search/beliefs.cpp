#include "search/beliefs.h"

namespace whittle::inline search {

Beliefs::Beliefs(size_t tokens, const StrategyOptions& options)
    : suspicion(tokens),
      experience(options.uses("learning"), options.uses("memory")),
      suspects(options.uses("suspicion")) {}

Outlook Beliefs::outlookOf(const Candidate& candidate) const {
  Outlook outlook{.validity = 1, .spared = suspicion.sparedBy(candidate.cuts)};
  for (const RatedProposal& member : candidate.members) outlook.validity *= experience.validityOf(member);
  const RatedProposal& first = candidate.members.front();
  outlook.chance = candidate.members.size() > 1 ? outlook.validity * outlook.spared
                                                : model::chanceOf(outlook.validity, outlook.spared,
                                                                  first.shareLeft(*candidate.proposalSet));
  return outlook;
}

void Beliefs::learn(const Candidate& candidate, bool interesting) {
  ++outcomes;
  if (interesting) {
    experience.succeeded(candidate.members);
    if (suspects) suspicion.succeeded(candidate.cuts);
    return;
  }
  const Outlook outlook = outlookOf(candidate);
  experience.failed(candidate.members, outlook.spared);
  if (suspects) suspicion.failed(candidate.cuts, outlook.validity);
}

void Beliefs::follow(const Tree& from, const Tree& to) {
  suspicion.follow(from, to);
  experience.noteNewFile();
}

}  // namespace whittle::inline search
