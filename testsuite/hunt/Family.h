// The kinds of program that the hunt writes.
#pragma once

#include <cstdint>

namespace termcheck::hunt {

enum class Family {
  Recursion,
  Examples,
  Hints,
  EmptyTypes,
  Polymorphism,
  PhantomTypes,
  NegativeTypes,
  Lemmas,
  Norms,
  Modules,
  SmtNames,
  SmtTheories
};

struct FamilyInfo {
  Family family;
  const char *name;
  unsigned share; ///< Of the seeds, when no family is asked for.
  const char *description;
};

/// In the order of the enum. The shares add up to an odd number, so that the seeds which get more
/// effort, a power of two apart, fall to every family.
inline constexpr FamilyInfo families[] = {
    {Family::Recursion, "recursion", 10, "Recursion on numbers, data and codata"},
    {Family::Examples, "examples", 1, "An example with one token changed"},
    {Family::Hints, "hints", 3, "Hints that call the program and raise errors"},
    {Family::EmptyTypes, "empty-types", 1, "Hints on types with no values, or only errors"},
    {Family::Polymorphism, "polymorphism", 1, "Polymorphic recursion and nested types"},
    {Family::PhantomTypes, "phantom-types", 1, "Types that mention a function and may hold none"},
    {Family::NegativeTypes, "negative-types", 1, "Types that are not strictly positive"},
    {Family::Lemmas, "lemmas", 2,
     "Lemmas that are false or circular, or speak of loops and errors"},
    {Family::Norms, "norms", 2, "Visited sets, counts, strides, stored functions and rates"},
    {Family::Modules, "modules", 1, "Folders of modules, with symbolic links"},
    {Family::SmtNames, "smt-names", 2, "SMT-LIB with shared names, and guards in macros"},
    {Family::SmtTheories, "smt-theories", 4, "SMT-LIB over the sorts of theories"},
};

/// The family whose turn it is.
inline Family familyOf(uint64_t seed) {
  unsigned total = 0;
  for (const FamilyInfo &info : families)
    total += info.share;
  const FamilyInfo *info = families;
  for (uint64_t turn = seed % total; turn >= info->share; ++info)
    turn -= info->share;
  return info->family;
}

inline const char *nameOf(Family family) { return families[static_cast<unsigned>(family)].name; }

} // namespace termcheck::hunt
