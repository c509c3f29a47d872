#include "search/beliefs.h"

namespace whittle::inline search {

Beliefs::Beliefs(size_t tokens, const StrategyOptions& options)
    : suspicion(tokens),
      focus(tokens),
      experience(options.uses("learning"), options.uses("memory")),
      suspects(options.uses("suspicion")),
      focuses(options.uses("focus")),
      calibration(options.uses("calibration")) {}

Outlook Beliefs::outlookOf(const Candidate& candidate) const {
  Outlook outlook{.validity = 1, .spared = suspicion.sparedBy(candidate.cuts)};
  for (const RatedProposal& member : candidate.members) outlook.validity *= experience.validityOf(member);
  outlook.chance = outlook.validity * outlook.spared;
  if (candidate.members.size() > 1) return outlook;
  const RatedProposal& single = candidate.members.front();
  outlook.chance =
      calibration.corrected(model::chanceOf(outlook.validity, outlook.spared, focus.leftBy(candidate.lost),
                                            experience.doubtOf(*single.proposal)),
                            single.gain() / candidate.proposalSet->worth);
  return outlook;
}

void Beliefs::calibrate(const Candidate& candidate, bool passed) {
  if (candidate.members.size() > 1) return;
  calibration.learn(outlookOf(candidate).chance, candidate.members[0].gain() / candidate.proposalSet->worth,
                    passed);
}

double Beliefs::silence() const {
  return std::max(model::kLeastSilence, (hiddenInvalid + 1) / (hiddenInvalid + shownInvalid + 1));
}

bool Beliefs::foreseesFailure(const Candidate& candidate, double chance, Effort effort) const {
  const double share = flaws.shareLeftBy(candidate.file->flaw());
  // A thorough run lets only broken syntax go untested.
  if (effort == Effort::Thorough && candidate.file->flaw() != Flaw::Syntax) return false;
  return share < model::kLeastDespiteFlaw ||
         (share < 1 && !model::isWorthATest(chance * share, candidate.gain, effort));
}

void Beliefs::noteIfDoubted(const Candidate& candidate, bool passed, double validity) {
  const RatedProposal& member = candidate.members.front();
  const double left = focus.leftBy(candidate.lost);
  if (candidate.members.size() == 1 &&
      suspicion.sparedBy(candidate.cuts) < experience.doubtOf(*member.proposal) * left)
    experience.noteDoubted(*member.proposal, passed, validity * left);
}

double Beliefs::failed(const Candidate& candidate, double silence) {
  const Outlook outlook = outlookOf(candidate);
  const double invalid = (1 - std::min(outlook.validity, model::kAlmostSure)) * silence;
  experience.failed(candidate.members, outlook.spared, silence);
  const double valid = outlook.validity / (outlook.validity + invalid);
  noteIfDoubted(candidate, false, valid);
  if (suspects) suspicion.failed(candidate.cuts, valid);
  if (focuses) focus.failed(candidate.lost, valid);
  return invalid / (invalid + outlook.validity * (1 - outlook.spared));
}

void Beliefs::learn(const Candidate& candidate, bool interesting) {
  ++outcomes;
  if (!interesting) {
    failed(candidate, 1);
    return;
  }
  noteIfDoubted(candidate, true, 1);
  experience.succeeded(candidate.members);
  if (suspects) suspicion.succeeded(candidate.cuts);
  if (focuses) focus.succeeded(candidate.lost);
}

void Beliefs::learn(const Candidate& candidate, const Verdict& verdict, std::span<const ErrorSite> errors) {
  if (candidate.file->flaw() == Flaw::None) calibrate(candidate, verdict.interesting);
  if (verdict.interesting) return learn(candidate, true);
  ++outcomes;
  if (verdict.validity == Validity::Valid) {
    failed(candidate, model::kLeastSilence);
  } else if (verdict.validity == Validity::Unknown) {
    hiddenInvalid += failed(candidate, silence());
  } else {
    shownInvalid += candidate.file->flaw() != Flaw::None && errors.empty() ? 0 : 1;
    for (const std::vector<size_t>& indexes : blame(candidate, errors)) {
      std::vector<RatedProposal> members;
      members.reserve(indexes.size());
      for (const size_t index : indexes) members.push_back(candidate.members[index]);
      experience.failed(members, 1);
    }
  }
}

void Beliefs::follow(const Tree& from, const Tree& to) {
  followTokens(from, to);
  experience.noteNewFile();
}

void Beliefs::followTokens(const Tree& from, const Tree& to) {
  suspicion.follow(from, to);
  focus.follow(from, to);
}

}  // namespace whittle::inline search
