// What a row shows of the console groups that it is in, or that it opens.
import type { JSX } from "preact";
import { plural } from "../../model/describe.js";
import type { ConsoleGroup } from "../../model/records/console-groups.js";
import { useStores } from "../context.js";
import { Icon } from "../icon.js";

/** The row around it hears the click, since all of a header folds its group. */
export function GroupArrow({ group }: { group: ConsoleGroup }): JSX.Element {
  const isFolded = useStores().listing.view.isFolded(group);
  return (
    <span role="button" class="group-arrow" aria-label="Group" aria-expanded={!isFolded}>
      <Icon name={isFolded ? "collapsed" : "expanded"} />
    </span>
  );
}

/** What a folded group holds. */
export function FoldedCount({ group }: { group: ConsoleGroup }): JSX.Element | null {
  const { view } = useStores().listing;
  const contents = view.contentsOf(group);
  if (!contents || !view.isFolded(group)) return null;
  const { records, warnings } = contents;
  return (
    <span class={`tag clip folded-count ${warnings ? "has-warnings" : ""}`}>
      {warnings > 0 && `${plural(warnings, "warning")} in `}
      {plural(records, "record")}
    </span>
  );
}
