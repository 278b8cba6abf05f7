import type { JSX } from "preact";
import type { CallSite } from "../../../../shared/record.js";
import type { ShownEntry } from "../../model/records/entry.js";
import { type ResolvedSite, shortSite } from "../../stores/call-sites.js";
import type { Stores } from "../../stores/index.js";
import { useStores } from "../context.js";

/** The places in an opened file may have been mapped before it was saved, so nothing is said of them. */
export const describeSite = (site: ResolvedSite, entry: ShownEntry | undefined): string =>
  shortSite(site) +
  (site.function ? ` in ${site.function}` : "") +
  (site.isMapped || !entry?.source.frame ? "" : " (not mapped)");

/** What opens a place in Sources, where the browser can and the record came from a page. */
export function siteOpener(
  { callSites, notices }: Stores,
  entry: ShownEntry,
  location: CallSite,
): (() => void) | undefined {
  if (!callSites.canOpen || !entry.source.frame) return undefined;
  const open = async (): Promise<void> => {
    if (!(await callSites.open(entry, location)))
      notices.tell(`Sources does not have ${callSites.resolve(entry, location).file}.`, true);
  };
  return () => void open();
}

/** A place in the code of the selected record's source, which opens in Sources if it can. */
export function CallSiteLink({ location }: { location: CallSite }): JSX.Element {
  const stores = useStores();
  const { entry } = stores.selection;
  const site: ResolvedSite = entry ? stores.callSites.resolve(entry, location) : location;
  const open = entry && siteOpener(stores, entry, location);
  if (!open) return <span title={site.file}>{describeSite(site, entry)}</span>;
  return (
    <button type="button" class="link" title={`Open ${site.file} in Sources`} onClick={open}>
      {describeSite(site, entry)}
    </button>
  );
}

/** The same in a row of the list, where there is room only for a sign that it is not mapped. */
export function ShortCallSite(props: { entry: ShownEntry; location: CallSite }): JSX.Element {
  const { entry, location } = props;
  const stores = useStores();
  const site = stores.callSites.resolve(entry, location);
  const open = siteOpener(stores, entry, location);
  const text = shortSite(site);
  const lineAt = text.lastIndexOf(":");
  return (
    <span
      class={`site dim ${open ? "can-open" : ""}`}
      title={site.isMapped ? site.file : `Not mapped: a line of ${site.file} as it ran`}
      onClick={open && ((event) => (event.stopPropagation(), open()))}
    >
      <span class="clip">
        {!site.isMapped && "~"}
        {text.slice(0, lineAt)}
      </span>
      <span>{text.slice(lineAt)}</span>
    </span>
  );
}
