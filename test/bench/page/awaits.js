import { scope } from "logtree";
import carried from "./await-loop.js";
import source from "./await-loop.js?raw";
import { fresh, race } from "./race.js";

export async function awaits() {
  const plain = await fresh(source.replace("export default", ""));
  if (!String(carried).includes("pause")) throw new Error("the plugin did not transform the loop");
  let sum;
  const contender = (loop) => ({
    run: async (calls) => (sum = await scope("bench", () => loop(calls))),
    check: (calls) => sum === calls,
  });
  return race({ plain: contender(plain), carried: contender(carried) }, { calls: 500_000 });
}
