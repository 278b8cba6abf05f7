import type { JSX } from "preact";
import type { CallSite } from "../../../../shared/record.js";
import { type ResolvedSite, shortSite } from "../../stores/call-sites.js";
import { useStores } from "../context.js";

/** A place in the code of the selected record's source, which opens in Sources if it can. */
export function CallSiteLink({ location }: { location: CallSite }): JSX.Element {
  const { callSites, notices, selection } = useStores();
  const entry = selection.entry;
  const site: ResolvedSite = entry ? callSites.resolve(entry, location) : location;
  const text =
    shortSite(site) +
    (site.function ? ` in ${site.function}` : "") +
    (site.isMapped ? "" : " (not mapped)");
  if (!callSites.canOpen || !entry?.source.frame) return <span title={site.file}>{text}</span>;
  const open = async (): Promise<void> => {
    if (!(await callSites.open(entry, location)))
      notices.tell(`Sources does not have ${site.file}.`, true);
  };
  return (
    <button
      type="button"
      class="link"
      title={`Open ${site.file} in Sources`}
      onClick={() => void open()}
    >
      {text}
    </button>
  );
}

/** The same in a row of the list, where there is room only for a sign that it is not mapped. */
export function ShortCallSite({ site }: { site: ResolvedSite }): JSX.Element {
  const title = site.isMapped ? site.file : `Not mapped: a line of ${site.file} as it ran`;
  return (
    <span class="site dim clip" title={title}>
      {!site.isMapped && "~"}
      {shortSite(site)}
    </span>
  );
}
