import type { JSX } from "preact";
import type { Source } from "../../model/page/source.js";
import { useStores } from "../context.js";
import { Icon } from "../icon.js";
import type { Fix } from "./fixes.js";

const VERDICTS = {
  pass: { name: "pass", label: "Passes" },
  maybe: { name: "maybe", label: "May be dropped" },
  skip: { name: "skip", label: "Passed over" },
  block: { name: "close", label: "Blocked" },
} as const;

interface StepProps {
  verdict: keyof typeof VERDICTS;
  text: string;
  source: Source;
  fix?: Fix;
  /** The text and the fix are those of a blocker that has gone. */
  isFixed?: boolean;
  onFix?: (ruleId: string) => void;
}

export function Step({ verdict, text, source, fix, isFixed, onFix }: StepProps): JSX.Element {
  const { settings } = useStores();
  const apply = ({ rule }: Fix): void => {
    const ruleId = settings.addOverride(source, rule);
    onFix?.(ruleId);
  };
  return (
    <li class={`step ${verdict}`}>
      <span class="dot">
        <Icon {...VERDICTS[verdict]} />
      </span>
      <span>
        {isFixed ? <s>{text}</s> : text}{" "}
        {fix && (
          <button type="button" aria-disabled={isFixed} onClick={() => isFixed || apply(fix)}>
            {fix.label} until reload
          </button>
        )}
      </span>
    </li>
  );
}
