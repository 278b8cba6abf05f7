import { stringify } from "../../../../shared/json.js";
import { escapeControls } from "../../../../shared/safe-text.js";
import { isObject, toPlain } from "../../../../shared/values.js";
import { fieldOf, fieldTerm } from "../../model/search/fields.js";
import type { Stores } from "../../stores/index.js";
import { useStores } from "../context.js";
import { copyAndTell } from "../controls.js";
import { type MenuItem, useOpenMenu } from "../menu.js";
import { copyValue } from "../records/share.js";

export const pathTo = (parent: string, key: string): string => (parent ? `${parent}.${key}` : key);

export const shortName = (name: string): string => escapeControls(name.slice(0, 200));

function valueAsText(value: unknown): string {
  const plain = toPlain(value);
  return isObject(plain) ? JSON.stringify(JSON.parse(stringify(plain)), null, 2) : String(plain);
}

function searchItems(
  { filters, preferences, selection }: Stores,
  path: string,
  value: unknown,
): MenuItem[] {
  // A path cannot name every place: a Map's key may be an object, for one.
  const entry = selection.entry;
  if (!entry || fieldOf(entry, path) === undefined) return [];
  const { columns } = preferences;
  const isColumn = columns.includes(path);
  const what = isObject(value) && !(value instanceof Date) ? "this field" : "this value";
  return [
    { text: `Filter for ${what}`, run: () => filters.addTerm(fieldTerm(path, value)) },
    { text: `Filter out ${what}`, run: () => filters.addTerm(fieldTerm(path, value, true)) },
    {
      text: isColumn ? "Remove its column" : "Show as a column",
      run: () =>
        preferences.set({
          columns: isColumn ? columns.filter((each) => each !== path) : [...columns, path],
        }),
    },
  ];
}

function fieldItems(stores: Stores, path: string, value: unknown, more: MenuItem[]): MenuItem[] {
  const { notices, selection } = stores;
  const { entry } = selection;
  const name = shortName(path);
  const groups: MenuItem[][] = [
    searchItems(stores, path, value),
    [
      {
        text: "Copy value",
        run: () =>
          entry && void copyValue(stores, entry, value, valueAsText, `the value of ${name}`),
      },
      { text: "Copy path", run: () => void copyAndTell(notices, path, `the path of ${name}`) },
    ],
    more,
  ];
  return groups
    .filter(({ length }) => length)
    .flatMap((group, at) =>
      group.map((item, index) => ({ ...item, startsGroup: at > 0 && index === 0 })),
    );
}

type OpenFieldMenu = (event: Event, path: string, value: unknown, more?: MenuItem[]) => void;

/** The menu has what can be done with any field of the selected record, followed by `more`. */
export function useOpenFieldMenu(): OpenFieldMenu {
  const stores = useStores();
  const openMenu = useOpenMenu();
  return (event, path, value, more = []) =>
    openMenu(event, `Field ${shortName(path)}`, fieldItems(stores, path, value, more));
}
