import type { JSX } from "preact";
import { NO_FILTERS } from "../../model/ui-state.js";
import { useModel } from "../context.js";
import { Empty } from "../controls.js";

function Explanation(): JSX.Element {
  const model = useModel();
  const { store, view, ui } = model;
  if (view.isSearching) return <Empty title="Searching…" />;
  const subject = model.locate(ui.logger);
  const why = subject?.source.frame && (
    <button
      type="button"
      onClick={() =>
        model.update({
          tab: "Why",
          asked: { sourceKey: subject.source.key, name: subject.node.name },
        })
      }
    >
      Why is {subject.node.name} not logging?
    </button>
  );
  return store.entries.length ? (
    <Empty title="No record matches">
      <p class="row wrap">
        <button type="button" onClick={() => model.update(NO_FILTERS)}>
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
