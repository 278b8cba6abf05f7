import type { JSX } from "preact";
import { useStores } from "./context.js";
import { Empty } from "./controls.js";
import { Icon } from "./icon.js";

const MAX_SHOWN = 200;

export function ProblemsView(): JSX.Element {
  const { filters, layout, pages } = useStores();
  const problems = pages.all.flatMap((source) =>
    source.problems.map((problem) => ({ ...problem, source })),
  );
  if (!problems.length) {
    return (
      <Empty title="No problems found">
        <p>
          Doubled output, dead ends, misspelt names, failing handlers and forgotten overrides would
          be listed here.
        </p>
      </Empty>
    );
  }
  return (
    <div class="scroll">
      <ul class="problems" aria-label="Problems">
        {problems.slice(0, MAX_SHOWN).map(({ source, logger, text }, index) => (
          <li key={index}>
            <Icon name="warning" />
            <span>
              {source.key !== "top" && <span class="tag">{source.label}</span>} {text}{" "}
              <button
                type="button"
                class="link"
                onClick={() => {
                  filters.set({ logger: { sourceKey: source.key, name: logger } });
                  layout.set({ tab: "Why" });
                }}
              >
                Inspect {logger}
              </button>
            </span>
          </li>
        ))}
      </ul>
      {problems.length > MAX_SHOWN && <p class="dim">And {problems.length - MAX_SHOWN} more.</p>}
    </div>
  );
}
