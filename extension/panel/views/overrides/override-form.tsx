import type { InputHTMLAttributes, JSX } from "preact";
import { useState } from "preact/hooks";
import { DEBUG } from "../../../../shared/levels.js";
import type { Source } from "../../model/page/source.js";
import type { RuleSpec } from "../../stores/settings.js";
import { useStores } from "../context.js";
import { Checkbox, LevelSelect } from "../controls.js";

interface Lifetime {
  text: string;
  /** The value it asks for. The browser checks it against these attributes. */
  input?: InputHTMLAttributes<HTMLInputElement> & { "aria-label": string; defaultValue?: string };
  toRule: (value: string) => Partial<RuleSpec>;
}

const LIFETIMES: Record<string, Lifetime> = {
  time: {
    text: "for this many seconds",
    input: { "aria-label": "Seconds", type: "number", min: 1, max: 86_400, defaultValue: "30" },
    toRule: (value) => ({ until: Date.now() + Number(value) * 1000 }),
  },
  count: {
    text: "for this many records",
    input: {
      "aria-label": "Number of records",
      type: "number",
      min: 1,
      max: 1e9,
      defaultValue: "20",
    },
    toRule: (value) => ({ count: Number(value) }),
  },
  reload: { text: "until reload", toRule: () => ({}) },
  url: {
    text: "while the URL matches",
    input: {
      "aria-label": "URL pattern",
      type: "text",
      placeholder: "/checkout/*",
      pattern: ".*\\S.*",
    },
    toRule: (value) => ({ url: value.trim() }),
  },
  scope: {
    text: "inside the scope",
    // Any name, since the scope that matters may not have run yet.
    input: {
      "aria-label": "Scope",
      type: "text",
      list: "scope-names",
      placeholder: "checkout",
      pattern: ".*\\S.*",
    },
    toRule: (value) => ({ scope: value.trim() }),
  },
};

export function OverrideForm({ source, logger }: { source: Source; logger: string }): JSX.Element {
  const { settings } = useStores();
  const { levels, scopes } = source.globals;
  const [level, setLevel] = useState<number | undefined>(DEBUG);
  const [force, setForce] = useState(true);
  const [kind, setKind] = useState("time");
  const lifetime = LIFETIMES[kind] as Lifetime;

  const start = (event: SubmitEvent): void => {
    event.preventDefault();
    const value = String(new FormData(event.currentTarget as HTMLFormElement).get("value"));
    const effect = level === undefined ? { disabled: true } : { level };
    settings.addOverride(source, { logger, force, ...effect, ...lifetime.toRule(value) });
  };

  return (
    <form aria-label="New override" onSubmit={start}>
      <h2>New override on {logger}</h2>
      <p class="row wrap">
        <LevelSelect
          label="Override to"
          none="Silence"
          levels={levels.filter(({ value }) => value > 0)}
          value={level}
          onChange={setLevel}
        />
        <select
          aria-label="How long"
          value={kind}
          onChange={({ currentTarget }) => setKind(currentTarget.value)}
        >
          {Object.entries(LIFETIMES).map(([key, { text }]) => (
            <option key={key} value={key}>
              {text}
            </option>
          ))}
        </select>
        {lifetime.input && <input key={kind} name="value" required {...lifetime.input} />}
        <datalist id="scope-names">
          {scopes.map((name) => (
            <option key={name} value={name} />
          ))}
        </datalist>
        <Checkbox isChecked={force} onChange={setForce}>
          Whole subtree
        </Checkbox>
        <button type="submit" class="primary">
          Start
        </button>
      </p>
    </form>
  );
}
