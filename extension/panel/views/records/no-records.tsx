import type { JSX } from "preact";
import { useStores } from "../context.js";
import { Empty } from "../controls.js";

function Explanation(): JSX.Element {
  const { filters, layout, listing, loggerFocus, records } = useStores();
  if (listing.view.isSearching) return <Empty title="Searching…" />;
  const subject = loggerFocus.locate(filters.logger);
  const why = subject?.source.frame && (
    <button
      type="button"
      onClick={() => {
        loggerFocus.ask({ sourceKey: subject.source.key, name: subject.node.name });
        layout.set({ tab: "Why" });
      }}
    >
      Why is {subject.node.name} not logging?
    </button>
  );
  return records.store.size ? (
    <Empty title="No record matches">
      <p class="row wrap">
        <button type="button" onClick={() => filters.replace()}>
          Clear filters
        </button>
        {why}
      </p>
    </Empty>
  ) : (
    <Empty title="No records yet">
      <p>Loggers start at WARNING. Choose a lower level in the tree to see more.</p>
      {why}
    </Empty>
  );
}

export function NoRecords(): JSX.Element {
  return (
    <section class="fill" aria-label="Records" tabIndex={-1}>
      <Explanation />
    </section>
  );
}
