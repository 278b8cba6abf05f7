import type { JSX } from "preact";
import { useState } from "preact/hooks";
import { exportEntries, type ExportFormat } from "../../model/transfer/export.js";
import { CAPACITIES, type Preferences } from "../../model/settings/stored.js";
import { useModel } from "../context.js";
import { Checkbox, Chip } from "../controls.js";
import { IconButton } from "../icon.js";
import { ReachInFull } from "../rewind/reach.js";
import { SearchBox, SearchNotice } from "../search/search-box.js";
import { download } from "../transfer.js";
import { ImportButton } from "./import-button.js";
import { LevelToggles } from "./level-toggles.js";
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
  const model = useModel();
  const { preferences } = model;
  return (
    <div class="bar wrap">
      {SWITCHES.map(([key, label]) => (
        <Checkbox
          key={key}
          isChecked={preferences[key]}
          onChange={(value) => model.prefer({ [key]: value })}
        >
          {label}
        </Checkbox>
      ))}
      <select
        aria-label="Time since"
        value={preferences.timeSince}
        onChange={({ currentTarget }) =>
          model.prefer({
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
          onChange={({ currentTarget }) => model.prefer({ capacity: Number(currentTarget.value) })}
        >
          {CAPACITIES.map((capacity) => (
            <option key={capacity} value={capacity}>
              {capacity.toLocaleString("en")}
            </option>
          ))}
        </select>
      </label>
    </div>
  );
}

function ExportBar(): JSX.Element {
  const model = useModel();
  const [isFiltered, setFiltered] = useState(false);
  const save = async (format: ExportFormat): Promise<void> => {
    const name = `logtree-${new Date().toISOString().slice(0, 19).replaceAll(":", "")}.${format}`;
    download(name, await exportEntries(model.entries(isFiltered), format));
  };
  return (
    <div class="bar wrap">
      Export as
      {FORMATS.map(([format, label]) => (
        <button key={format} type="button" onClick={() => void save(format)}>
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
  const model = useModel();
  const { logger, run, range } = model.ui;
  return (
    <>
      {logger && (
        <Chip removeLabel="Show all loggers" onRemove={() => model.update({ logger: undefined })}>
          {logger.sourceKey === "top" ? logger.name : `${logger.name} in ${logger.sourceKey}`}
        </Chip>
      )}
      {run && (
        <Chip removeLabel="Show all runs" onRemove={() => model.update({ run: undefined })}>
          {run.leadsTo ? `what led to ${clockTime(run.leadsTo.time)}` : `one run of ${run.name}`}
        </Chip>
      )}
      {range && (
        <Chip removeLabel="Show all times" onRemove={() => model.update({ range: undefined })}>
          {range.map(clockTime).join(" to ")}
        </Chip>
      )}
    </>
  );
}

export function RecordsToolbar(): JSX.Element {
  const model = useModel();
  const { ui } = model;
  const open = ui.openBar;
  const toggle = (bar: typeof open) => () =>
    model.update({ openBar: open === bar ? undefined : bar });
  const isPaused = ui.pausedAt !== undefined;
  return (
    <>
      <div class="bar wrap">
        <IconButton icon="clear" label="Clear records" onClick={() => model.clear()} />
        <IconButton
          icon={isPaused ? "resume" : "pause"}
          label="Pause"
          isPressed={isPaused}
          onClick={() => model.update({ pausedAt: isPaused ? undefined : model.store.nextId })}
        />
        <FilterChips />
        <SearchBox />
        <LevelToggles />
        <IconButton
          icon="wrap"
          label="Wrap long lines"
          isPressed={ui.wraps}
          onClick={() => model.update({ wraps: !ui.wraps })}
        />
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
      <SearchNotice />
      {open === "export" && <ExportBar />}
      {open === "options" && <OptionsBar />}
      {open === "options" && <ReachInFull />}
    </>
  );
}
