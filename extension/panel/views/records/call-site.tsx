import type { JSX } from "preact";
import type { CallSite } from "../../../../shared/record.js";
import { shortSite } from "../../model/call-sites.js";
import { useModel } from "../context.js";

/** A place in the code of the selected record's source, which opens in Sources if it can. */
export function CallSiteLink({ location }: { location: CallSite }): JSX.Element {
  const model = useModel();
  const source = model.selectedEntry?.source;
  const site = source ? model.callSites.resolve(source, location) : location;
  const text = shortSite(site) + (site.function ? ` in ${site.function}` : "");
  if (!model.port.openSource || !source?.frame) return <span title={site.file}>{text}</span>;
  const open = async (): Promise<void> => {
    if (!(await model.callSites.open(source, location)))
      model.tell(`Sources does not have ${site.file}.`, true);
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
