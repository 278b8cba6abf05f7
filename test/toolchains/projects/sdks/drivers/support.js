// A driver runs one recipe, uses its package as an app would, and prints the records as JSON.
import { getLogger, Handler } from "logtree";

export const PASSWORD = "sesame1234";
export const records = [];

class Collector extends Handler {
  emit({ name, levelName, message, extra, args, error }) {
    const failure = error && { name: error.name, message: error.message, stack: error.stack };
    records.push({ name, levelName, message, extra, args, error: failure });
  }
}

export function collect(level = "trace") {
  getLogger().setLevel(level);
  getLogger().addHandler(new Collector());
}

export const report = (result = records) => console.log(JSON.stringify(result));
