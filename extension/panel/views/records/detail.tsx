import type { JSX } from "preact";
import { useMemo } from "preact/hooks";
import type { RouteStep } from "../../../../shared/protocol.js";
import { toneOf } from "../../../../shared/tones.js";
import { toText } from "../../../../shared/values.js";
import { type ShownEntry, toRecord } from "../../model/records/entry.js";
import { entryAsJson, textLine } from "../../model/transfer/export.js";
import { useStores } from "../context.js";
import { CopyButton } from "../controls.js";
import { moveBetweenLines } from "../details/field-line.js";
import { LongText } from "../details/long-text.js";
import { RedactionCauses } from "../details/redaction-causes.js";
import { fullTime } from "../details/when.js";
import { Splitter } from "../frame/splitter.js";
import { IconButton } from "../icon.js";
import { LeadUpButton } from "../rewind/lead-up.js";
import { fixFor } from "../why/fixes.js";
import { Step } from "../why/step.js";
import { CallSiteLink } from "./call-site.js";
import { Fields } from "./inspector.js";

function describeOutcome([logger, handler, outcome]: RouteStep): string {
  const who = `${handler} on ${logger}`;
  if (outcome === "taken") return `${who} took it.`;
  if (outcome === "level") return `${who} turned it away by its level.`;
  if (outcome.startsWith("filter:"))
    return `${who} turned it away by its filter ${outcome.slice("filter:".length)}.`;
  return `${who} failed on it.`;
}

/** What really happened, as the page noted it at the time. */
function Route({ entry, route }: { entry: ShownEntry; route: RouteStep[] }): JSX.Element {
  const { source, name, level } = entry;
  const node = source.isLive && source.frame ? source.tree.nodes.get(name) : undefined;
  const stops = node ? source.tree.planOf(node).stops : [];
  const isTaken = route.some(([, , outcome]) => outcome === "taken");
  // One handler passing over what another takes is what levels and filters are for.
  const verdictOf = (outcome: string): "pass" | "skip" | "block" =>
    outcome === "taken" ? "pass" : isTaken && outcome !== "failed" ? "skip" : "block";
  return (
    <ol class="steps" aria-label="What happened">
      {route.map((step, index) => {
        const [logger, handlerName, outcome] = step;
        const stop = stops.find(
          (each) =>
            each.logger === logger &&
            each.handler.name === handlerName &&
            (each.level ?? each.handler.level) > level,
        );
        const fix =
          outcome === "level" && stop
            ? fixFor(
                { kind: "handler", logger, handler: stop.handler },
                name,
                level,
                source.globals.levels,
              )
            : undefined;
        return (
          <Step
            key={index}
            verdict={verdictOf(outcome)}
            text={describeOutcome(step)}
            source={source}
            fix={fix}
          />
        );
      })}
      {!route.length && (
        <Step
          verdict="block"
          text="No handler was on its way, so only this panel saw it."
          source={source}
        />
      )}
    </ol>
  );
}

const rootCauseOf = (error: Error): Error =>
  error.cause instanceof Error ? rootCauseOf(error.cause) : error;

export function RecordDetail({ entry }: { entry: ShownEntry }): JSX.Element {
  const { filters, layout, selection } = useStores();
  const { levelName, name, message, time, extra, args, error } = useMemo(
    () => toRecord(entry),
    [entry, entry.redacted],
  );
  const run = entry.source.runs.get(entry.scopes?.[0]?.id);
  const when = useMemo(() => fullTime(time), [time]);
  return (
    <section class="detail" aria-label="Record details">
      <Splitter pane="detail" label="Size of the details" />
      <div class="bar">
        <span class="grow clip">
          <span class={`level ${toneOf(entry.level)}`}>{levelName}</span> {name}
        </span>
        <CopyButton text={() => textLine(entry)}>Copy</CopyButton>
        <CopyButton text={() => entryAsJson(entry)}>Copy JSON</CopyButton>
        <IconButton
          icon="close"
          label="Close details"
          onClick={() => selection.select(undefined)}
        />
      </div>
      <div class="scroll" tabIndex={0} onKeyDown={moveBetweenLines}>
        <p class="code">
          <LongText text={message} />
        </p>
        {error?.cause instanceof Error && (
          <p class="code root-cause">
            <span class="dim">Root cause </span>
            <LongText text={toText(rootCauseOf(error))} />
          </p>
        )}
        <p class="row wrap dim">
          <time dateTime={new Date(time).toISOString()}>{when}</time>
          {entry.source.key !== "top" && <span>{entry.source.label}</span>}
          {entry.location && <CallSiteLink location={entry.location} />}
          {entry.scopes?.map((each, index) => (
            <button
              key={index}
              type="button"
              class="link"
              onClick={() => filters.set({ run: each })}
            >
              Show this run of {each.name}
            </button>
          ))}
        </p>
        <p class="row wrap">
          <LeadUpButton entry={entry} />
          {run && (
            <button
              type="button"
              onClick={() => {
                selection.showRun({ source: entry.source, run });
                layout.set({ tab: "Runs" });
              }}
            >
              Waterfall
            </button>
          )}
        </p>
        {entry.rewound && (
          <p class="dim">
            Rewound: a level hid this call{entry.route ? "" : ", and no handler saw it"}. Its values
            are a short copy.
          </p>
        )}
        {Object.keys(extra).length > 0 && <Fields title="Fields" value={extra} />}
        {args.length > 0 && <Fields title="Values" value={args} path="args" />}
        {error && <Fields title="Error" value={error} path="error" />}
        <RedactionCauses entry={entry} />
        {entry.route && <h2>What happened</h2>}
        {entry.route && <Route entry={entry} route={entry.route} />}
      </div>
    </section>
  );
}
