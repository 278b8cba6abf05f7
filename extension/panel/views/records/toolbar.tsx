import type { JSX } from "preact";
import { useState } from "preact/hooks";
import { CAPACITIES, type Preferences } from "../../model/settings/stored.js";
import type { ExportFormat } from "../../model/transfer/export.js";
import { useStores } from "../context.js";
import { Checkbox, Chip } from "../controls.js";
import { IconButton } from "../icon.js";
import { ReachInFull } from "../rewind/reach.js";
import { SearchBox, SearchNotice } from "../search/search-box.js";
import { ImportButton } from "./import-button.js";
import { LevelToggles } from "./level-toggles.js";
import { downloadExport } from "./share.js";
import { clockTime } from "./text.js";

const FORMATS: [ExportFormat, string][] = [
  ["jsonl", "JSON lines"],
  ["txt", "Text"],
  ["csv", "CSV"],
];
type Switch = "rewind" | "preserve" | "collapseRepeats" | "timeline" | "relativeTime";

const SWITCHES: [Switch, string][] = [
  ["rewind", "Rewind: keep hidden calls"],
  ["preserve", "Preserve across navigation"],
  ["collapseRepeats", "Collapse repeats"],
  ["timeline", "Timeline"],
  ["relativeTime", "Relative time"],
];
const TIME_ORIGINS: Record<Preferences["timeSince"], string> = {
  first: "since the first record",
  previous: "since the previous row",
  run: "since the run's start",
};

function OptionsBar(): JSX.Element {
  const { layout, preferences } = useStores();

  return (
    <div class="bar wrap options">
      <Checkbox isChecked={layout.wraps} onChange={(wraps) => layout.set({ wraps })}>
        Wrap long lines
      </Checkbox>
      {SWITCHES.map(([key, label]) => (
        <Checkbox
          key={key}
          isChecked={preferences[key]}
          onChange={(value) => preferences.set({ [key]: value })}
        >
          {label}
        </Checkbox>
      ))}
      <select
        aria-label="Time since"
        value={preferences.timeSince}
        onChange={({ currentTarget }) =>
          preferences.set({
            relativeTime: true,
            timeSince: currentTarget.value as Preferences["timeSince"],
          })
        }
      >
        {Object.entries(TIME_ORIGINS).map(([origin, text]) => (
          <option key={origin} value={origin}>
            {text}
          </option>
        ))}
      </select>
      <label class="row">
        Keep
        <select
          aria-label="Keep this many records"
          value={preferences.capacity}
          onChange={({ currentTarget }) =>
            preferences.set({ capacity: Number(currentTarget.value) })
          }
        >
          {CAPACITIES.map((capacity) => (
            <option key={capacity} value={capacity}>
              {capacity.toLocaleString("en")}
            </option>
          ))}
        </select>
      </label>
      <button type="button" onClick={() => layout.set({ showsKeys: true })}>
        Keyboard shortcuts
      </button>
    </div>
  );
}

function ExportBar(): JSX.Element {
  const stores = useStores();
  const [isFiltered, setFiltered] = useState(false);
  return (
    <div class="bar wrap">
      Export as
      {FORMATS.map(([format, label]) => (
        <button
          key={format}
          type="button"
          onClick={() => void downloadExport(stores, stores.listing.entries(isFiltered), format)}
        >
          {label}
        </button>
      ))}
      <Checkbox isChecked={isFiltered} onChange={setFiltered}>
        Only the filtered records
      </Checkbox>
    </div>
  );
}

function FilterChips(): JSX.Element {
  const { filters } = useStores();
  const { logger, run, range } = filters;
  return (
    <span class="filter-chips">
      {logger && (
        <Chip removeLabel="Show all loggers" onRemove={() => filters.set({ logger: undefined })}>
          {logger.sourceKey === "top" ? logger.name : `${logger.name} in ${logger.sourceKey}`}
        </Chip>
      )}
      {run && (
        <Chip removeLabel="Show all runs" onRemove={() => filters.set({ run: undefined })}>
          {run.leadsTo ? `what led to ${clockTime(run.leadsTo.time)}` : `one run of ${run.name}`}
        </Chip>
      )}
      {range && (
        <Chip removeLabel="Show all times" onRemove={() => filters.set({ range: undefined })}>
          {range.map(clockTime).join(" to ")}
        </Chip>
      )}
    </span>
  );
}

export function RecordsToolbar(): JSX.Element {
  const { layout, listing, pageLog } = useStores();

  const open = layout.openBar;
  const toggle = (bar: typeof open) => () =>
    layout.set({ openBar: open === bar ? undefined : bar });
  const isPaused = listing.pausedAt !== undefined;
  return (
    <div class="bar toolbar">
      <IconButton icon="clear" label="Clear records" onClick={() => pageLog.clear()} />
      <IconButton
        icon={isPaused ? "resume" : "pause"}
        label="Pause"
        isPressed={isPaused}
        onClick={() => (isPaused ? listing.resume() : listing.pause())}
      />
      <FilterChips />
      <SearchBox />
      <LevelToggles />
      <ImportButton />
      <IconButton
        icon="export"
        label="Export"
        isPressed={open === "export"}
        onClick={toggle("export")}
      />
      <IconButton
        icon="options"
        label="Options"
        isPressed={open === "options"}
        onClick={toggle("options")}
      />
    </div>
  );
}

/** What the toolbar opens below itself. */
export function ToolbarDrawers(): JSX.Element {
  const { openBar } = useStores().layout;
  return (
    <>
      <SearchNotice />
      {openBar === "export" && <ExportBar />}
      {openBar === "options" && <OptionsBar />}
      {openBar === "options" && <ReachInFull />}
    </>
  );
}
