const show = (value) =>
  value.toLocaleString("en", { maximumFractionDigits: value < 10 ? 2 : value < 100 ? 1 : 0 });

export const heading = (text) => console.log(`\n${text}`);

/** With `atMost`, says whether that target holds. */
export function figure(name, value, unit, atMost) {
  const verdict =
    atMost === undefined
      ? ""
      : `${value <= atMost ? "meets" : "MISSES"} the target of ${show(atMost)}`;
  console.log(`  ${name.padEnd(52)}${show(value).padStart(10)} ${unit.padEnd(8)}${verdict}`);
}
