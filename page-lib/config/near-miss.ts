/**
 * Whether two words are the same but for one slip of the hand: a letter that is missing, added or
 * changed, or two that are swapped.
 */
export function isNearMiss(typed: string, meant: string): boolean {
  const typedRest = typed.slice(1);
  const meantRest = meant.slice(1);
  if (typed && typed[0] === meant[0]) return isNearMiss(typedRest, meantRest);
  return (
    typedRest === meant ||
    typed === meantRest ||
    typedRest === meantRest ||
    (typed[0] === meant[1] && typed[1] === meant[0] && typed.slice(2) === meant.slice(2))
  );
}
