import type { JSX } from "preact";
import { useState } from "preact/hooks";
import type { CallSite } from "../../../../shared/record.js";
import { framesOf, parseFrame } from "../../../../shared/stack.js";
import { plural } from "../../model/describe.js";
import { useStores } from "../context.js";
import { CallSiteLink } from "../records/call-site.js";
import { LongText } from "./long-text.js";

const MAX_FRAMES = 200;

/** An error's frames, without those of libraries until they are asked for. */
export function Stack({ error }: { error: Error }): JSX.Element {
  const { selection, callSites } = useStores();
  const { entry } = selection;
  const [isWhole, setWhole] = useState(false);
  const frames: { text: string; site: CallSite | undefined; isIgnored: boolean }[] = [];
  for (const text of framesOf(error).slice(0, MAX_FRAMES)) {
    const site = parseFrame(text);
    // A built-in such as `Array.map` has no place, and goes with the frame that it called.
    const isIgnored = site
      ? !!entry && callSites.isIgnored(entry, site)
      : (frames.at(-1)?.isIgnored ?? false);
    frames.push({ text, site, isIgnored });
  }
  const ignored = frames.filter(({ isIgnored }) => isIgnored).length;
  return (
    <ol class="stack dim">
      {frames.map(
        ({ text, site, isIgnored }, index) =>
          (isWhole || !isIgnored) && (
            <li key={index} class={isIgnored ? "is-ignored" : undefined}>
              {site ? (
                <>
                  at <CallSiteLink location={site} />
                </>
              ) : (
                <LongText text={text} />
              )}
            </li>
          ),
      )}
      {ignored > 0 && (
        <li key="fold">
          <button
            type="button"
            class="link fold"
            aria-expanded={isWhole}
            onClick={() => setWhole(!isWhole)}
          >
            {isWhole ? "Hide" : "Show"} {plural(ignored, "ignore-listed frame")}
          </button>
        </li>
      )}
    </ol>
  );
}
