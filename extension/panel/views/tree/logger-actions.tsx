import type { JSX } from "preact";
import { DEBUG } from "../../../../shared/levels.js";
import { useStores } from "../context.js";

const QUICK_OVERRIDE_MS = 30_000;

/** The commonest things to do to the selected logger. */
export function LoggerActions(): JSX.Element | null {
  const { loggerFocus, settings } = useStores();

  const subject = loggerFocus.locate(loggerFocus.inTree);
  if (!subject?.source.frame) return null;
  const { source, node } = subject;
  const rule = settings.levelOf(source, node.name);
  const level = rule?.level ?? source.tree.planOf(node).level.value;
  return (
    <div class="bar footer" role="group" aria-label={`Actions for ${node.name}`}>
      <span class="grow clip own">{node.name}</span>
      <button
        type="button"
        title={`Give ${node.name}'s level to every logger below it, over their own`}
        aria-pressed={rule?.force ?? false}
        onClick={() => settings.setLevel(source, node.name, level, !rule?.force)}
      >
        Apply to subtree
      </button>
      <button
        type="button"
        title={`Show DEBUG for ${node.name} and everything below it for 30 seconds`}
        onClick={() =>
          settings.addOverride(source, {
            logger: node.name,
            level: DEBUG,
            force: true,
            until: Date.now() + QUICK_OVERRIDE_MS,
          })
        }
      >
        DEBUG for 30 s
      </button>
    </div>
  );
}
