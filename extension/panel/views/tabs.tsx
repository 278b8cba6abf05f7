// To add a view, write its component and list it here.
import type { ComponentChildren, ComponentType, JSX } from "preact";
import type { PanelModel } from "../model/panel-model.js";
import { useModel } from "./context.js";
import { FilesView, offersFiles } from "./files.js";
import { IconButton } from "./icon.js";
import { OverridesView, overridesOf } from "./overrides/overrides.js";
import { ProblemsView } from "./problems.js";
import { RecordsView } from "./records/records.js";
import { RedactionView } from "./redaction.js";
import { RewindReach } from "./rewind/reach.js";
import { RunsView } from "./runs/runs.js";
import { WhyView } from "./why/why.js";

interface Tab {
  name: string;
  View: ComponentType;
  count?: (model: PanelModel) => number;
  isOffered?: (model: PanelModel) => boolean;
}

const sum = (numbers: number[]): number => numbers.reduce((total, each) => total + each, 0);
const hasPage = ({ pages }: PanelModel): boolean => pages.length > 0;

const TABS: [Tab, ...Tab[]] = [
  { name: "Records", View: RecordsView },
  { name: "Runs", View: RunsView },
  { name: "Why", View: WhyView, isOffered: hasPage },
  {
    name: "Problems",
    View: ProblemsView,
    isOffered: hasPage,
    count: ({ pages }) => sum(pages.map(({ problems }) => problems.length)),
  },
  {
    name: "Overrides",
    View: OverridesView,
    isOffered: hasPage,
    count: ({ pages }) => pages.flatMap(overridesOf).length,
  },
  {
    name: "Redaction",
    View: RedactionView,
    count: ({ store }) => sum([...store.tallies.redactions.values()].map(({ count }) => count)),
  },
  { name: "Files", View: FilesView, isOffered: ({ pages }) => pages.some(offersFiles) },
];

/** `children` go before the tabs, in their bar. */
export function Tabs({ children }: { children: ComponentChildren }): JSX.Element {
  const model = useModel();
  const tabs = TABS.filter(({ isOffered }) => isOffered?.(model) ?? true);
  const current = tabs.find(({ name }) => name === model.ui.tab) ?? TABS[0];

  const onKeyDown = ({ key, currentTarget }: KeyboardEvent): void => {
    const step = key === "ArrowRight" ? 1 : key === "ArrowLeft" ? -1 : 0;
    const index = (tabs.indexOf(current) + step + tabs.length) % tabs.length;
    if (!step) return;
    model.update({ tab: tabs[index]?.name });
    ((currentTarget as HTMLElement).children[index] as HTMLElement).focus();
  };

  return (
    <section class="main-pane" aria-label="Views">
      <div class="tab-bar">
        {children}
        <div class="tabs" role="tablist" aria-label="View" onKeyDown={onKeyDown}>
          {tabs.map(({ name, count }) => {
            const number = count?.(model);
            const isCurrent = name === current.name;
            return (
              <button
                key={name}
                id={`tab-${name}`}
                type="button"
                role="tab"
                aria-selected={isCurrent}
                tabIndex={isCurrent ? 0 : -1}
                onClick={() => model.update({ tab: name })}
              >
                {name}
                {!!number && <span class="count">{number > 999 ? "999+" : number}</span>}
              </button>
            );
          })}
        </div>
        <span class="grow" />
        <RewindReach />
        <IconButton
          icon="maybe"
          label="Keyboard shortcuts"
          onClick={() => model.update({ showsKeys: true })}
        />
      </div>
      <div class="tab-panel" role="tabpanel" aria-labelledby={`tab-${current.name}`}>
        <current.View />
      </div>
    </section>
  );
}
