#include "termcheck/Logic/Sum.h"

#include "termcheck/Basic/Hash.h"

namespace termcheck::logic {

Sum Sum::of(Variable variable, BigInt factor) {
  Sum sum;
  if (factor != 0)
    sum.parts.push_back({variable, std::move(factor)});
  return sum;
}

BigInt Sum::factorOf(Variable variable) const {
  for (const Term &term : parts)
    if (term.variable == variable)
      return term.factor;
  return 0;
}

BigInt Sum::content() const {
  BigInt divisor = 0;
  for (const Term &term : parts)
    divisor = divisor.gcd(term.factor);
  return divisor;
}

size_t Sum::hash() const {
  size_t hash = offset.hash();
  for (const Term &term : parts)
    hash = mix(mix(hash + 1, term.variable), term.factor.hash());
  return hash;
}

Sum Sum::plusMultiple(const Sum &other, const BigInt &factor) const {
  Sum sum(offset + other.offset * factor);
  const Term *own = parts.begin();
  for (const Term &term : other.parts) {
    for (; own != parts.end() && own->variable < term.variable; ++own)
      sum.parts.push_back(*own);
    BigInt total = term.factor * factor;
    if (own != parts.end() && own->variable == term.variable)
      total += (own++)->factor;
    if (total != 0)
      sum.parts.push_back({term.variable, std::move(total)});
  }
  sum.parts.append(own, parts.end());
  return sum;
}

Sum Sum::dividedBy(const BigInt &divisor) const {
  Sum sum = *this;
  sum.offset = offset.div(divisor);
  for (Term &term : sum.parts)
    term.factor = term.factor.div(divisor);
  return sum;
}

} // namespace termcheck::logic
