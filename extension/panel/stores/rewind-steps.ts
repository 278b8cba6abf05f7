import { DEBUG } from "../../../shared/levels.js";
import { ROOT } from "../../../shared/logger-names.js";
import type { Source } from "../model/page/source.js";
import { canRewind } from "../model/rewind/kept-calls.js";
import type { Layout } from "./layout.js";
import type { LoggerFocus } from "./logger-focus.js";
import type { Action, Notices } from "./notices.js";
import type { Pages } from "./pages.js";
import type { PreferenceStore } from "./preferences.js";
import type { Settings } from "./settings.js";

interface StepNeeds {
  pages: Pick<Pages, "reload">;
  preferences: Pick<PreferenceStore, "rewind" | "set">;
  settings: Pick<Settings, "setLevel" | "levelOf">;
  loggerFocus: Pick<LoggerFocus, "ask">;
  layout: Layout;
  notices: Notices;
}

/** When hidden calls were not kept, chooses the step by which the user would get to see such calls. */
export class RewindSteps {
  constructor(private readonly needs: StepNeeds) {}

  /** For the hidden calls of one logger. */
  forLogger(source: Source, logger: string): Action | undefined {
    const { tree, globals } = source;
    const node = tree.nodes.get(logger);
    if (!source.frame || !source.isLive || !node) return undefined;
    const { level, disabled } = tree.planOf(node);
    // No level gets past `disabled` or `disable()`, nor past one that the panel forces from above.
    const isForcedFromAbove = level.layer?.source === "panel" && level.layer.force;
    const isBlocked = disabled.value || globals.disable >= DEBUG;
    if (isBlocked || (isForcedFromAbove && level.logger !== logger && level.value > DEBUG))
      return this.#askWhy(source, logger);
    if (level.value > DEBUG) return this.#turnDebugOn(source, logger);
    return this.#reloadIfItHelps(source) ?? this.#askWhy(source, logger);
  }

  /** For the hidden calls before a moment, such as that of an error. */
  forMoment(source: Source, time: number): Action | undefined {
    if (!source.frame || !source.isLive || !source.hasHiddenCalls) return undefined;
    if (!canRewind(source)) {
      const isHiding = source.tree.planOf(source.tree.root).level.value > DEBUG;
      return isHiding ? this.#turnDebugOn(source, ROOT) : this.#reloadIfItHelps(source);
    }
    if (!this.needs.preferences.rewind) return this.#turnRewindOn(source);
    return time <= (source.kept?.began ?? Infinity) ? this.#reloadIfItHelps(source) : undefined;
  }

  #turnDebugOn(source: Source, logger: string): Action {
    const { settings, notices } = this.needs;
    return {
      text: "Turn DEBUG on",
      title: `The earlier calls were not kept. This shows those of ${logger} from now on.`,
      run: () => {
        settings.setLevel(source, logger, DEBUG, settings.levelOf(source, logger)?.force);
        notices.suggest(`DEBUG is on for ${logger} from now on.`, this.#reloadIfItHelps(source));
      },
    };
  }

  #turnRewindOn(source: Source): Action {
    const { preferences, notices } = this.needs;
    return {
      text: "Turn Rewind on",
      title: "Rewind is off, so the earlier calls were not kept.",
      run: () => {
        preferences.set({ rewind: true });
        notices.suggest("Hidden calls are kept from now on.", this.#reloadIfItHelps(source));
      },
    };
  }

  /** A page that has had today's settings from its first line would only do the same again. */
  #reloadIfItHelps(source: Source): Action | undefined {
    const { reload } = this.needs.pages;
    if (!reload || source.hasSettingsFromStart) return undefined;
    const title =
      "The earlier calls were not kept. After a reload, they are from the page's start.";
    return { text: "Reload", title, run: reload };
  }

  #askWhy(source: Source, logger: string): Action {
    const { loggerFocus, layout } = this.needs;
    return {
      text: "Ask why",
      title: "These calls were not kept, and a lower level here would not show them.",
      run: () => {
        loggerFocus.ask({ sourceKey: source.key, name: logger });
        layout.set({ tab: "Why" });
      },
    };
  }
}
