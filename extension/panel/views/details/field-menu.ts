import { stringify } from "../../../../shared/json.js";
import { escapeControls } from "../../../../shared/safe-text.js";
import { isObject, toPlain } from "../../../../shared/values.js";
import type { PanelModel } from "../../model/panel-model.js";
import { fieldOf, fieldTerm } from "../../model/search/fields.js";
import type { MenuItem } from "../../model/ui-state.js";
import { copyAndTell } from "../controls.js";
import { openMenu } from "../menu.js";

export const pathTo = (parent: string, key: string): string => (parent ? `${parent}.${key}` : key);

export const shortName = (name: string): string => escapeControls(name.slice(0, 200));

function valueAsText(value: unknown): string {
  const plain = toPlain(value);
  return isObject(plain) ? JSON.stringify(JSON.parse(stringify(plain)), null, 2) : String(plain);
}

export function redactKey(model: PanelModel, key: string): void {
  model.settings.setKeys([...model.settings.keys, key]);
  model.tell(`"${key}" is now redacted, here and in the page. The Redaction view lists it.`);
}

function searchItems(model: PanelModel, path: string, value: unknown): MenuItem[] {
  // A path cannot name every place: a Map's key may be an object, for one.
  const entry = model.selectedEntry;
  if (!entry || fieldOf(entry, path) === undefined) return [];
  const { columns } = model.preferences;
  const isColumn = columns.includes(path);
  const what = isObject(value) && !(value instanceof Date) ? "this field" : "this value";
  return [
    { text: `Filter for ${what}`, run: () => model.addTerm(fieldTerm(path, value)) },
    { text: `Filter out ${what}`, run: () => model.addTerm(fieldTerm(path, value, true)) },
    {
      text: isColumn ? "Remove its column" : "Show as a column",
      run: () =>
        model.prefer({
          columns: isColumn ? columns.filter((each) => each !== path) : [...columns, path],
        }),
    },
  ];
}

/** What can be done with any field of the selected record, followed by `more`. */
export function openFieldMenu(
  model: PanelModel,
  event: Event,
  path: string,
  value: unknown,
  more: MenuItem[] = [],
): void {
  const copy = (text: string, what: string): Promise<void> =>
    copyAndTell(model, text, `the ${what} of ${shortName(path)}`);
  const groups: MenuItem[][] = [
    searchItems(model, path, value),
    [
      { text: "Copy value", run: () => void copy(valueAsText(value), "value") },
      { text: "Copy path", run: () => void copy(path, "path") },
    ],
    more,
  ];
  const items = groups
    .filter(({ length }) => length)
    .flatMap((group, at) =>
      group.map((item, index) => ({ ...item, startsGroup: at > 0 && index === 0 })),
    );
  openMenu(model, event, `Field ${shortName(path)}`, items);
}
