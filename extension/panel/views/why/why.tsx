import type { JSX } from "preact";
import { useState } from "preact/hooks";
import { dumpView } from "../../../../shared/diagnosis/dump.js";
import { explainRoute } from "../../../../shared/diagnosis/explain.js";
import { DEBUG, nameOfLevel } from "../../../../shared/levels.js";
import { isWithin } from "../../../../shared/logger-names.js";
import { describeSetting } from "../../model/describe.js";
import { withAuthors } from "../../model/tree/level-origin.js";
import { useStores } from "../context.js";
import { CopyButton, Empty, LevelSelect } from "../controls.js";
import { fixFor } from "./fixes.js";
import { LoggerSettings } from "./logger-settings.js";
import { type HeldRow, rowsOf, withHeld } from "./rows.js";
import { Step } from "./step.js";
import { verdictOf } from "./verdict.js";

interface UsedFix extends HeldRow {
  question: string;
  ruleId: string;
}

export function WhyView(): JSX.Element {
  const { loggerFocus, settings } = useStores();
  const { subject } = loggerFocus;
  const [level, setLevel] = useState(DEBUG);
  const [used, setUsed] = useState<UsedFix[]>([]);
  if (!subject?.source.frame) return <Empty title="Select a logger of the page in the tree" />;
  const { source, node } = subject;
  const tree = withAuthors(source.tree);
  const explanation = explainRoute(tree, node, level);
  const { emitted, steps } = explanation;
  const verdict = verdictOf(explanation, node, nameOfLevel(level, tree.levels));
  const answer = (): string => [verdict.text, ...steps.map(({ text }) => `  ${text}`)].join("\n");
  const waiting = tree.globals.layers.filter(
    ({ active, logger }) => !active && isWithin(node.name, logger),
  );
  const question = `${source.id} ${level} ${node.name}`;
  const rules = settings.rulesOf(source);
  const held = used.filter(
    (each) => each.question === question && rules.some(({ id }) => id === each.ruleId),
  );
  const rows = rowsOf(steps, (step) => {
    // Stopping propagation is only in the way if nothing took the record before it.
    const isInTheWay = step.verdict === "block" && (step.kind !== "propagate" || !emitted);
    return isInTheWay ? fixFor(step, node.name, level, tree.levels) : undefined;
  });
  const hold = (place: HeldRow, ruleId: string): void => {
    const others = held.filter(({ row }) => row.key !== place.row.key);
    setUsed([...others, { ...place, question, ruleId }]);
  };
  return (
    <>
      <div class="bar wrap">
        A record at
        <LevelSelect
          label="Level to explain"
          levels={tree.levels.filter(({ value }) => value > 0)}
          value={level}
          onChange={(chosen) => setLevel(chosen ?? DEBUG)}
        />
        <span class="grow clip subject">
          on <b>{node.name}</b>
        </span>
        <CopyButton text={answer}>Copy answer</CopyButton>
        <CopyButton text={() => dumpView(tree)}>Copy tree</CopyButton>
      </div>
      <div class="scroll" tabIndex={0} onMouseLeave={() => setUsed([])}>
        <h2 class={`verdict ${verdict.tone}`}>{verdict.text}</h2>
        <ol class="steps" aria-label="Path of the record">
          {withHeld(rows, held).map((row, index) => (
            <Step
              {...row}
              key={row.key}
              source={source}
              onFix={(ruleId) => hold({ row, index }, ruleId)}
            />
          ))}
        </ol>
        {waiting.map((layer) => (
          <p key={layer.order} class="dim">
            Not counted, as it does not apply right now: {describeSetting(layer, tree.levels)}.
          </p>
        ))}
        <LoggerSettings source={source} node={node} />
      </div>
    </>
  );
}
