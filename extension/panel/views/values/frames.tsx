import type { JSX } from "preact";
import type { CallSite } from "../../../../shared/record.js";
import { escapeControls } from "../../../../shared/safe-text.js";
import { framesOf, parseFrame } from "../../../../shared/stack.js";
import { plural } from "../../model/describe.js";
import { useStores } from "../context.js";
import { describeSite, siteOpener } from "../records/call-site.js";
import { Marked } from "../records/text.js";
import { placeIn } from "./places.js";
import { Line, type Spot, Toggle } from "./stop.js";

const MAX_FRAMES = 200;
const MAX_FRAME_TEXT = 500;

interface Frame {
  text: string;
  location: CallSite | undefined;
  isIgnored: boolean;
}

function FrameLine({ entry, place, frame }: Spot & { frame: Frame }): JSX.Element {
  const stores = useStores();
  const { location, isIgnored } = frame;
  const site = location && stores.callSites.resolve(entry, location);
  const text = escapeControls(
    (site ? describeSite(site, entry) : frame.text).slice(0, MAX_FRAME_TEXT),
  );
  const open = location && siteOpener(stores, entry, location);
  const kind = `value-frame ${isIgnored ? "is-ignored" : ""}`;
  if (!open) {
    return (
      <Line place={place} class={kind}>
        <Marked text={site ? `at ${text}` : text} />
      </Line>
    );
  }
  return (
    <span class={`value-line ${kind}`}>
      at{" "}
      <span
        role="link"
        class="value-link"
        tabIndex={-1}
        data-place={place}
        title={`Open ${site?.file} in Sources`}
        onClick={open}
      >
        <Marked text={text} />
      </span>
    </span>
  );
}

/** An error's stack in the original source. The frames of libraries are folded. */
export function Frames({ error, ...spot }: Spot & { error: Error }): JSX.Element {
  const { callSites } = useStores();
  const { entry, place, open } = spot;
  const frames: Frame[] = [];
  for (const text of framesOf(error).slice(0, MAX_FRAMES)) {
    const location = parseFrame(text);
    // A built-in such as `Array.map` has no place, and goes with the frame that it called.
    const isIgnored = location ? callSites.isIgnored(entry, location) : !!frames.at(-1)?.isIgnored;
    frames.push({ text, location, isIgnored });
  }
  const ignored = frames.filter(({ isIgnored }) => isIgnored).length;
  const foldPlace = placeIn(place, "ignored");
  const showsAll = open.has(foldPlace);
  return (
    <>
      {frames.map(
        (frame, index) =>
          (showsAll || !frame.isIgnored) && (
            <FrameLine key={index} {...spot} place={placeIn(place, `at-${index}`)} frame={frame} />
          ),
      )}
      {ignored > 0 && (
        <Toggle {...spot} place={foldPlace} class="value-line value-frame is-ignored">
          {plural(ignored, "ignore-listed frame")}
        </Toggle>
      )}
    </>
  );
}
