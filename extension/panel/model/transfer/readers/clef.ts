// The Compact Log Event Format of Serilog and Seq.
import { INFO, TRACE } from "../../../../../shared/levels.js";
import { copyFields } from "../../../../../shared/snapshot/snapshot.js";
import { startWalk } from "../../../../../shared/snapshot/walk.js";
import { HARMLESS } from "../../../../../shared/redaction/kinds.js";
import { type Bag, put, toText } from "../../../../../shared/values.js";
import { text } from "../../untrusted.js";
import { BUILT_IN_RULES, type Draft } from "../draft.js";
import { errorFromText } from "../values/error.js";
import { valueAfter } from "../values/json.js";
import { readLevel } from "../values/level.js";

const HOLE = /\{\{|\}\}|\{[@$]?(\w+)(?:,-?\d+)?(:[^{}]*)?\}/g;
const MAX_HOLES = 200;
const LABEL_CHARS = 100;
const RENAMED = new Map([
  ["@tr", "traceId"],
  ["@sp", "spanId"],
]);

/** Holes are filled with redacted values, and a field that the words before it give away is hidden. */
function render(
  template: string,
  fields: Bag,
  renderings: unknown,
): { text: string; hides: boolean } {
  const shown = copyFields(fields, Object.keys(fields), startWalk(BUILT_IN_RULES), HARMLESS);
  const formatted: unknown[] = Array.isArray(renderings) ? [...renderings] : [];
  let hides = false;
  let holes = 0;
  const fill = (hole: string, key: string | undefined, format: unknown, at: number): string => {
    if (key === undefined) return hole.slice(1);
    const rendering = format ? formatted.shift() : undefined;
    if (!Object.hasOwn(shown, key) || ++holes > MAX_HOLES) return hole;
    const given = toText(fields[key]);
    const labelled = valueAfter(template.slice(Math.max(0, at - LABEL_CHARS), at), shown[key]);
    if (toText(labelled) !== toText(shown[key])) put(fields, key, labelled);
    const value = toText(labelled);
    hides ||= value !== given;
    return value === given && typeof rendering === "string" ? rendering : value.slice(0, 100_000);
  };
  return { text: template.replace(HOLE, fill), hides };
}

export function readClef(json: Bag): Draft[] | undefined {
  if (!("@t" in json)) return undefined;
  const { "@t": time, "@m": given, "@mt": template, "@l": level, "@x": thrown, ...rest } = json;
  const { "@r": renderings, SourceContext: name, ...properties } = rest;
  const isScoped = typeof rest.Scope === "string" && typeof rest.ScopeId === "string";
  const extra = {};
  for (const [key, value] of Object.entries(properties)) {
    if (!isScoped || (key !== "Scope" && key !== "ScopeId"))
      put(extra, RENAMED.get(key) ?? key.replace(/^@@/, "@"), value);
  }
  const rendered = typeof template === "string" ? render(template, extra, renderings) : undefined;
  return [
    {
      format: "CLEF",
      time,
      message: rendered && (rendered.hides || given == null) ? rendered.text : toText(given ?? ""),
      name: text(name),
      ...(level === "Verbose" ? { level: TRACE } : readLevel(level ?? INFO)),
      extra,
      rewound: rest.Rewound,
      error: typeof thrown === "string" ? errorFromText(thrown) : thrown,
      scopes: isScoped ? [{ name: rest.Scope, id: rest.ScopeId }] : undefined,
    },
  ];
}
