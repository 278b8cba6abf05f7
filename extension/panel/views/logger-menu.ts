// What a menu offers for a logger, on a row of the list and in the tree alike.
import { OFF } from "../../../shared/levels.js";
import { parentName, ROOT } from "../../../shared/logger-names.js";
import type { Source } from "../model/page/source.js";
import type { PanelModel } from "../model/panel-model.js";
import { valueInQuery } from "../model/search/fields.js";
import { refKey } from "../model/tree/tree-rows.js";
import type { MenuItem } from "../model/ui-state.js";

export function revealItem(model: PanelModel, source: Source, name: string): MenuItem {
  const run = (): void => {
    const collapsed = new Set(model.ui.collapsed);
    for (let above = parentName(name); above; above = parentName(above))
      collapsed.delete(refKey(source, above));
    model.update({ collapsed, revealed: { sourceKey: source.key, name }, asked: undefined });
  };
  return { text: "Reveal it in the tree", run };
}

function pageItems(model: PanelModel, source: Source, name: string): MenuItem[] {
  const { settings } = model;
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
    {
      text: "Show its hidden calls",
      run: () => void model.rewinder.showHidden(source, name),
    },
    {
      text: "Ask why it logs, or does not",
      run: () => model.update({ tab: "Why", asked: { sourceKey: source.key, name } }),
    },
  ];
}

/** Each acts on the logger and those below it. */
export function loggerItems(model: PanelModel, source: Source, name: string): MenuItem[] {
  const hide = {
    text: "Hide this logger here",
    run: () => model.addTerm(`-logger=${valueInQuery(name)}`),
  };
  // The source of a preserved record may have gone, and the page reloaded in its place.
  const page = model.pages.find(
    ({ key, frame }) => key === source.key && frame?.origin === source.frame?.origin,
  );
  return [
    ...(name === ROOT ? [] : [hide]),
    {
      text: "Show only this logger",
      run: () => model.update({ tab: "Records", logger: { sourceKey: source.key, name } }),
    },
    ...(page ? pageItems(model, page, name) : []),
  ];
}
