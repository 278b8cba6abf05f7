import type { JSX } from "preact";
import type { Source } from "../../model/source.js";
import { useModel } from "../context.js";
import { Icon } from "../icon.js";
import type { Fix } from "./fixes.js";

const VERDICTS = {
  pass: { name: "pass", label: "Passes" },
  maybe: { name: "maybe", label: "May be dropped" },
  block: { name: "close", label: "Blocked" },
} as const;

interface StepProps {
  verdict: keyof typeof VERDICTS;
  text: string;
  source: Source;
  fix?: Fix;
}

export function Step({ verdict, text, source, fix }: StepProps): JSX.Element {
  const { settings } = useModel();
  return (
    <li class={`step ${verdict}`}>
      <span class="dot">
        <Icon {...VERDICTS[verdict]} />
      </span>
      <span>
        {text}{" "}
        {fix && (
          <button type="button" onClick={() => settings.addOverride(source, fix.rule)}>
            {fix.label} until reload
          </button>
        )}
      </span>
    </li>
  );
}
