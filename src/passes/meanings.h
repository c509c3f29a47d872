#pragma once

#include "passes/parts.h"

namespace whittle::inline passes {

/// How much of the text at a use a value takes the place of.
enum class UseForm {
  Name,       // `a<b>`
  Member,     // `a<b>::c`
  Call,       // `a<b>(c)`
  Operand,    // `decltype(a<b>(c))`, with the call or without
  Suffixes,   // `a[b].c`
  Statement,  // `x = a(b);`
  Argument,   // any of the first three, and the value is one of its own arguments
};

constexpr UseForm kUseForms[] = {UseForm::Name,     UseForm::Member,    UseForm::Call,    UseForm::Operand,
                                 UseForm::Suffixes, UseForm::Statement, UseForm::Argument};

/// A part of a definition, with the arguments of one use, in that use's place.
struct Meaning {
  Rewrite rewrite;
  NodeIndex value = kNoNode;
};

using Meanings = std::vector<Meaning>;

/// A few, the likeliest first.
Meanings meaningsOf(const Scope& scope, const Entity& entity, uint32_t use, UseForm form);

/// The same for a function without a name, if this token opens the arguments with which it is called at once.
Meanings meaningsOfCall(const Scope& scope, uint32_t opener);

}  // namespace whittle::inline passes
