// What a menu offers for a logger, on a row of the list and in the tree alike.
import { DEBUG, OFF } from "../../../shared/levels.js";
import { ROOT } from "../../../shared/logger-names.js";
import type { Source } from "../model/page/source.js";
import { valueInQuery } from "../model/search/fields.js";
import type { Stores } from "../stores/index.js";
import type { MenuItem } from "./menu.js";
import { hiddenCallsItems } from "./rewind/hidden-calls.js";

const QUICK_OVERRIDE_MS = 30_000;

export function revealItem({ loggerFocus }: Stores, source: Source, name: string): MenuItem {
  return { text: "Reveal it in the tree", run: () => loggerFocus.reveal(source, name) };
}

function pageItems(
  stores: Stores,
  source: Source,
  name: string,
  moreForLevel: MenuItem[],
): MenuItem[] {
  const { layout, loggerFocus, settings } = stores;
  const rule = settings.levelOf(source, name);
  const levels = source.globals.levels.filter(({ value }) => value > 0);
  return [
    {
      startsGroup: true,
      ...(rule?.level === OFF
        ? { text: "Stop silencing it", run: () => settings.setLevel(source, name, undefined) }
        : {
            text: "Silence it in the page",
            run: () => settings.setLevel(source, name, OFF, true),
          }),
    },
    ...levels.map(({ name: text, value }) => ({
      heading: "Level",
      text,
      isChecked: rule?.level === value,
      run: () => settings.setLevel(source, name, value, rule?.force),
    })),
    ...moreForLevel,
    ...hiddenCallsItems(stores, source, name),
    {
      text: "Ask why it logs, or does not",
      run: () => {
        loggerFocus.ask({ sourceKey: source.key, name });
        layout.set({ tab: "Why" });
      },
    },
  ];
}

/** Each acts on the logger and those below it. */
export function loggerItems(
  stores: Stores,
  source: Source,
  name: string,
  moreForLevel: MenuItem[] = [],
): MenuItem[] {
  const { filters, layout, pages } = stores;
  const hide = {
    text: "Hide this logger here",
    run: () => filters.addTerm(`-logger=${valueInQuery(name)}`),
  };
  // The source of a preserved record may have gone, and the page reloaded in its place.
  const page = pages.all.find(
    ({ key, frame }) => key === source.key && frame?.origin === source.frame?.origin,
  );
  return [
    ...(name === ROOT ? [] : [hide]),
    {
      text: "Show only this logger",
      run: () => {
        filters.set({ logger: { sourceKey: source.key, name } });
        layout.set({ tab: "Records" });
      },
    },
    ...(page ? pageItems(stores, page, name, moreForLevel) : []),
  ];
}

/** The menu of a logger in the tree, which can also set a level on its whole subtree. */
export function treeItems(stores: Stores, source: Source, name: string): MenuItem[] {
  const { settings } = stores;
  const { tree } = source;
  const rule = settings.levelOf(source, name);
  const level = rule?.level ?? tree.planOf(tree.nodes.get(name) ?? tree.root).level.value;
  return loggerItems(stores, source, name, [
    {
      text: rule?.force ? "Stop applying to subtree" : "Apply to subtree",
      run: () => settings.setLevel(source, name, level, !rule?.force),
    },
    {
      text: "DEBUG for 30 s",
      run: () =>
        settings.addOverride(source, {
          logger: name,
          level: DEBUG,
          force: true,
          until: Date.now() + QUICK_OVERRIDE_MS,
        }),
    },
  ]);
}
