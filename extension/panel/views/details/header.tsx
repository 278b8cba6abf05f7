import type { JSX } from "preact";
import type { CallSite } from "../../../../shared/record.js";
import { framesOf, parseFrame } from "../../../../shared/stack.js";
import { toneOf } from "../../../../shared/tones.js";
import type { ShownEntry } from "../../model/records/entry.js";
import type { Stores } from "../../stores/index.js";
import { useStores } from "../context.js";
import { Icon, IconButton } from "../icon.js";
import { type MenuItem, useOpenMenu } from "../menu.js";
import { CallSiteLink } from "../records/call-site.js";
import { copyRecordAsJson, copyRecords } from "../records/share.js";
import { LeadUpButton } from "../rewind/lead-up.js";

function moreItems(stores: Stores, entry: ShownEntry): MenuItem[] {
  const { layout, selection } = stores;
  const { source, scopes } = entry;
  const run = source.runs.get(scopes?.[0]?.id);
  const items: MenuItem[] = [
    { text: "Copy JSON", run: () => void copyRecordAsJson(stores, entry) },
  ];
  if (run) {
    items.push({
      text: "Waterfall of its run",
      run() {
        selection.showRun({ source, run });
        layout.set({ tab: "Runs" });
      },
    });
  }
  return items;
}

/** A record from before the panel opened has no call site, but its error knows where it was made. */
function placeOfError(
  { callSites }: Stores,
  entry: ShownEntry,
  error: Error,
): CallSite | undefined {
  const sites = framesOf(error).flatMap((frame) => parseFrame(frame) ?? []);
  return sites.find((site) => !callSites.isIgnored(entry, site)) ?? sites[0];
}

/** Whose record it is, and the ways on from it. It stays in sight while the data scrolls. */
export function DetailHeader({
  entry,
  error,
}: {
  entry: ShownEntry;
  error: Error | undefined;
}): JSX.Element {
  const stores = useStores();
  const { filters, selection } = stores;
  const openMenu = useOpenMenu();
  const { level, levelName, name, scopes } = entry;
  const location = entry.location ?? (error && placeOfError(stores, entry, error));
  return (
    <div class="detail-header">
      <div class="row">
        <span class="grow clip" title={name}>
          <span class={`level ${toneOf(level)}`}>{levelName}</span> {name}
        </span>
        <button
          type="button"
          class="link"
          onClick={() => void copyRecords(stores, [entry], "Text")}
        >
          Copy
        </button>
        <button
          type="button"
          class="icon-button"
          aria-label="More actions for this record"
          title="More actions"
          aria-haspopup="menu"
          onClick={(event) => openMenu(event, "This record", moreItems(stores, entry))}
        >
          <Icon name="more" />
        </button>
        <IconButton
          icon="close"
          label="Close details"
          onClick={() => selection.select(undefined)}
        />
      </div>
      <div class="row ways-on">
        {location && <CallSiteLink location={location} />}
        {scopes?.map((run) => (
          <button
            key={run.id}
            type="button"
            class="link"
            title={`Show only this run of ${run.name}`}
            onClick={() => filters.set({ run })}
          >
            <span class="visually-hidden">Show this </span>run of {run.name}
          </button>
        ))}
        <LeadUpButton entry={entry} />
      </div>
    </div>
  );
}
