// loguru with `serialize=True`: the formatted line in `text`, and its parts in `record`.
import type { Bag } from "../../../../../shared/values.js";
import { bag, count, text } from "../../untrusted.js";
import type { Draft } from "../draft.js";
import { errorFromText } from "../values/error.js";

export function readLoguru(json: Bag): Draft[] | undefined {
  const { message, time, level, name, extra, exception, file, line, process, thread, ...rest } =
    bag(json.record);
  if (typeof json.text !== "string" || typeof message !== "string") return undefined;
  const traceback = json.text.indexOf("Traceback (most recent call last):");
  const hasTraceback = exception && traceback >= 0;
  return [
    {
      format: "loguru",
      message,
      time: bag(time).timestamp,
      name: text(name),
      level: count(bag(level).no),
      levelName: text(bag(level).name),
      extra: { process, thread, ...bag(extra) },
      error: hasTraceback ? errorFromText(json.text.slice(traceback)) : exception,
      location: { file: bag(file).path, line, function: rest.function },
    },
  ];
}
