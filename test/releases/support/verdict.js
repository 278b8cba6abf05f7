/** Returns a line for each way in which a run's results differ from the ids that may fail. */
export function problemsWith(results, listedIds) {
  if (results.length === 0) return ["No test ran."];
  const breaks = results
    .filter(({ id, state }) => state !== "passed" && !listedIds.includes(id))
    .map(({ id, state, error }) => `A released test did not pass (${state}): ${id}\n${error}`);
  const staleEntries = listedIds.flatMap((listedId) => {
    const states = results.filter(({ id }) => id === listedId).map(({ state }) => state);
    if (states.length === 0) return `A listed test does not exist: ${listedId}`;
    return states.includes("failed") ? [] : `A listed test no longer fails: ${listedId}`;
  });
  return [...breaks, ...staleEntries];
}
