export const median = (numbers) => numbers.toSorted((a, b) => a - b)[numbers.length >> 1];

const lowerQuartile = (numbers) => numbers.toSorted((a, b) => a - b)[numbers.length >> 2];

/**
 * Nanoseconds per call, as the lower quartile of the rounds: a busy machine only ever adds time.
 * Contenders take turns within each round. Each is `{ run(calls), before?, check(calls) }`, and `check` must hold.
 */
export async function race(contenders, { calls, rounds = 15 }) {
  const times = Object.fromEntries(Object.keys(contenders).map((name) => [name, []]));
  for (let round = -2; round < rounds; round++) {
    for (const [name, { before, run, check }] of Object.entries(contenders)) {
      before?.();
      await new Promise((resolve) => setTimeout(resolve));
      const start = performance.now();
      await run(calls);
      const elapsed = performance.now() - start;
      if (!check(calls)) throw new Error(`${name} did not do the work`);
      if (round >= 0) times[name].push((elapsed * 1e6) / calls);
    }
  }
  return Object.fromEntries(
    Object.entries(times).map(([name, each]) => [name, lowerQuartile(each)]),
  );
}

/** A fresh copy of a function, so that what the compiler learns from one contender is not applied to the next. */
export async function fresh(source) {
  const url = URL.createObjectURL(
    new Blob([`export default ${source}`], { type: "text/javascript" }),
  );
  return (await import(/* @vite-ignore */ url)).default;
}
