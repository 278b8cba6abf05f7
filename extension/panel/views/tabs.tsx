// To add a view, write its component and list it here.
import type { ComponentChildren, ComponentType, JSX } from "preact";
import type { Stores } from "../stores/index.js";
import { useStores } from "./context.js";
import { FilesView, offersFiles } from "./files.js";
import { OverridesView, overridesOf } from "./overrides/overrides.js";
import { ProblemsView } from "./problems.js";
import { RecordsView } from "./records/records.js";
import { RecordsToolbar } from "./records/toolbar.js";
import { RedactionView } from "./redaction.js";
import { RewindReach } from "./rewind/reach.js";
import { RunsView } from "./runs/runs.js";
import { WhyView } from "./why/why.js";

interface Tab {
  name: string;
  View: ComponentType;
  /** Goes beside the tabs where there is room, and otherwise below them. */
  Toolbar?: ComponentType;
  count?: (stores: Stores) => number;
  isOffered?: (stores: Stores) => boolean;
}

const sum = (numbers: number[]): number => numbers.reduce((total, each) => total + each, 0);
const hasPage = ({ pages }: Stores): boolean => pages.all.length > 0;

const TABS: [Tab, ...Tab[]] = [
  { name: "Records", View: RecordsView, Toolbar: RecordsToolbar },
  { name: "Runs", View: RunsView },
  { name: "Why", View: WhyView, isOffered: hasPage },
  {
    name: "Problems",
    View: ProblemsView,
    isOffered: hasPage,
    count: ({ pages }) => sum(pages.all.map(({ problems }) => problems.length)),
  },
  {
    name: "Overrides",
    View: OverridesView,
    isOffered: hasPage,
    count: ({ pages }) => pages.all.flatMap(overridesOf).length,
  },
  {
    name: "Redaction",
    View: RedactionView,
    count: ({ records }) => sum([...records.tallies.redactions.values()].map(({ count }) => count)),
  },
  { name: "Files", View: FilesView, isOffered: ({ pages }) => pages.all.some(offersFiles) },
];

/** A component of its own, so that a new number does not redraw the whole bar. */
function TabCount({ count }: { count: (stores: Stores) => number }): JSX.Element | null {
  const number = count(useStores());
  return number ? <span class="count">{number > 999 ? "999+" : number}</span> : null;
}

/** `children` go before the tabs, in their bar. */
export function Tabs({ children }: { children: ComponentChildren }): JSX.Element {
  const stores = useStores();
  const { layout } = stores;
  const tabs = TABS.filter(({ isOffered }) => isOffered?.(stores) ?? true);
  const current = tabs.find(({ name }) => name === layout.tab) ?? TABS[0];

  const onKeyDown = ({ key, currentTarget }: KeyboardEvent): void => {
    const step = key === "ArrowRight" ? 1 : key === "ArrowLeft" ? -1 : 0;
    const index = (tabs.indexOf(current) + step + tabs.length) % tabs.length;
    if (!step) return;
    layout.set({ tab: tabs[index]?.name });
    ((currentTarget as HTMLElement).children[index] as HTMLElement).focus();
  };

  return (
    <section class="main-pane" aria-label="Views">
      <div class="top-bar">
        <div class="tab-bar">
          {children}
          <div class="tabs" role="tablist" aria-label="View" onKeyDown={onKeyDown}>
            {tabs.map(({ name, count }) => {
              const isCurrent = name === current.name;
              return (
                <button
                  key={name}
                  id={`tab-${name}`}
                  type="button"
                  role="tab"
                  aria-selected={isCurrent}
                  tabIndex={isCurrent ? 0 : -1}
                  onClick={() => layout.set({ tab: name })}
                >
                  {name}
                  {count && <TabCount count={count} />}
                </button>
              );
            })}
          </div>
          <RewindReach />
        </div>
        {current.Toolbar && <current.Toolbar />}
      </div>
      <div class="tab-panel" role="tabpanel" aria-labelledby={`tab-${current.name}`}>
        <current.View />
      </div>
    </section>
  );
}
