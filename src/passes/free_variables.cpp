#include "passes/free_variables.h"

#include <algorithm>
#include <map>

#include "passes/slices.h"

namespace whittle::inline passes {

constexpr size_t kMostTypings = 5;

uint32_t FreeVariables::recordAround(uint32_t token) const {
  for (auto body = scope_.names.bodies.rbegin(); body != scope_.names.bodies.rend(); ++body) {
    if (body->opener < token && scope_.outline.partnerOf(body->opener) > token && !body->isNamespace)
      return body->name;
  }
  return kNoNode;
}

std::vector<Pieces> FreeVariables::withoutTypeParameters(std::vector<Pieces> types, NodeIndex outer) const {
  const auto isCut = [&](const Piece& piece) {
    const auto [first, last] = scope_.names.spelt(piece.text);
    for (EntityIndex index = first; index < last; ++index) {
      const std::span<const uint32_t> bindings = scope_.names.entities[index].bindings;
      if (!bindings.empty() && scope_.names.isParameter[bindings[0]] && holds(tree_, outer, bindings[0]))
        return true;
    }
    return false;
  };
  const std::vector<Pieces> defaults = types_.ofValue(0, 0);
  for (Pieces& type : types) {
    if (!defaults.empty() && type.size() == 1 && isCut(type[0])) type = defaults[0];
  }
  return types;
}

std::vector<FreeVariable> FreeVariables::of(const Part& part, NodeIndex outer, Edit& edit) {
  std::vector<FreeVariable> variables;
  std::map<EntityIndex, size_t> indexOf;
  const auto isInPart = [&](uint32_t token) { return token >= part.first && token < part.last; };
  for (uint32_t token = part.first; token < part.last; ++token) {
    const EntityIndex index = scope_.names.entityAt[token];
    const uint32_t record = isMark(tree_, token, &Scoping::receivers) && standsAlone(scope_, outer)
                                ? recordAround(token)
                                : kNoNode;
    if (record == kNoNode) {
      if (index == kNoEntity || isSelected(tree_, token)) continue;
      const std::span<const uint32_t> bindings = scope_.names.entities[index].bindings;
      const auto isCut = [&](uint32_t binding) { return holds(tree_, outer, binding) && !isInPart(binding); };
      if (bindings.empty() || !std::ranges::all_of(bindings, isCut) ||
          scope_.names.bodyNamedBy(bindings[0]) || isFunction(scope_, bindings[0]))
        continue;
      if (sorts_.of(scope_.names.entities[index]) == NameSort::Label) return {FreeVariable()};
      if (const auto type = types_.spelt().find(token);
          type != types_.spelt().end() && types_.declaredFor(bindings[0]) == kNoNode) {
        if (const Pieces* filler = fillerFor(tree_, type->second))
          edit.rewrites.push_back({token, token + 1, *filler});
        continue;
      }
    }
    const auto [place, isNew] = indexOf.try_emplace(index, variables.size());
    if (isNew && record == kNoNode)
      variables.push_back({.types = withoutTypeParameters(types_.ofName(token), outer)});
    if (isNew && record != kNoNode)
      variables.push_back(
          {.types = {{namePiece(tree_, record, false)}},
           .newName = fresh_.takeBinding(types_.firstValueName(part.first, part.last, record))});
    variables[place->second].uses.push_back(token);
  }
  return variables;
}

std::vector<Pieces> FreeVariables::parameterLists(const std::vector<FreeVariable>& variables,
                                                  bool asDefinitions) const {
  std::vector<Pieces> lists;
  const auto add = [&](size_t varied, size_t rank) {
    Pieces& list = lists.emplace_back();
    for (size_t i = 0; i < variables.size(); ++i) {
      const FreeVariable& variable = variables[i];
      const Pieces& type = variable.types[i == varied ? rank : 0];
      if (i > 0 && !asDefinitions) append(list, markOf(tree_, ","), false);
      append(list,
             variable.newName ? types_.parameter({*variable.newName}, type)
                              : types_.parameter(variable.uses[0], type),
             i > 0);
      if (asDefinitions) append(list, markOf(tree_, ";"), false);
    }
  };
  add(0, 0);
  for (size_t rank = 1; rank < kMostTypings; ++rank) {
    for (size_t i = 0; i < variables.size() && lists.size() < kMostTypings; ++i) {
      if (rank < variables[i].types.size()) add(i, rank);
    }
  }
  return lists;
}

bool FreeVariables::putDefaults(const std::vector<FreeVariable>& variables, NodeIndex outer,
                                Edit& edit) const {
  if (!scopingOf(scope_).types.empty() || outerStatement(scope_, outer) != kNoNode) return variables.empty();
  const Hints& hints = tree_.language->hints();
  const auto values =
      hints.scoping.values.empty() ? hints.defaults.end() : hints.defaults.find(hints.scoping.values[0]);
  for (const FreeVariable& variable : variables) {
    for (const uint32_t use : variable.uses) {
      if (values == hints.defaults.end() || isMark(tree_, use + 1, &Scoping::accessors) || variable.newName)
        return false;
      edit.rewrites.push_back({use, use + 1, values->second[0]});
    }
  }
  return true;
}

}  // namespace whittle::inline passes
