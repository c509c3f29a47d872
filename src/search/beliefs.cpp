#include "search/beliefs.h"

namespace whittle {

Beliefs::Beliefs(size_t tokens, const StrategyOptions& options)
    : suspicion(tokens),
      experience(options.uses("learning"), options.uses("memory")),
      suspects(options.uses("suspicion")) {}

Outlook Beliefs::outlookOf(const Trial& trial) const {
  Outlook outlook{.validity = 1, .spared = suspicion.sparedBy(trial.cuts)};
  for (const Member& member : trial.members) outlook.validity *= experience.validityOf(member);
  const Member& first = trial.members.front();
  outlook.chance = trial.members.size() > 1
                       ? outlook.validity * outlook.spared
                       : model::chanceOf(outlook.validity, outlook.spared, first.shareLeft(*trial.agenda));
  return outlook;
}

void Beliefs::learn(const Trial& trial, bool interesting) {
  ++outcomes;
  if (interesting) {
    experience.succeeded(trial.members);
    if (suspects) suspicion.succeeded(trial.cuts);
    return;
  }
  const Outlook outlook = outlookOf(trial);
  experience.failed(trial.members, outlook.spared);
  if (suspects) suspicion.failed(trial.cuts, outlook.validity);
}

void Beliefs::move(const Tree& from, const Tree& to) {
  suspicion.move(from, to);
  experience.noteNewFile();
}

}  // namespace whittle
