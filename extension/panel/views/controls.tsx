import type { ComponentChildren, JSX } from "preact";
import { type NamedLevel, OFF } from "../../../shared/levels.js";
import type { Notices } from "../stores/notices.js";
import { useStores } from "./context.js";
import { IconButton } from "./icon.js";
import { copyText } from "./transfer.js";

/** The levels that a logger can be set to. A page's own level named OFF keeps the name. */
export const withOff = (levels: readonly NamedLevel[]): readonly NamedLevel[] =>
  levels.some(({ name }) => name === "OFF") ? levels : [...levels, { name: "OFF", value: OFF }];

/** The value of the option for a level: its name, or its number if it has none. */
export const optionOf = (level: number | undefined, levels: readonly NamedLevel[]): string =>
  level === undefined ? "" : (levels.find(({ value }) => value === level)?.name ?? String(level));

/** An option for each level, and one for `value` if no level has that number. */
export function LevelOptions({
  levels,
  value,
}: Pick<LevelSelectProps, "levels" | "value">): JSX.Element {
  const isUnnamed = value !== undefined && !levels.some((level) => level.value === value);
  return (
    <>
      {isUnnamed && <option value={value}>{value}</option>}
      {levels.map(({ name }) => (
        <option key={name} value={name}>
          {name}
        </option>
      ))}
    </>
  );
}

interface LevelSelectProps {
  label: string;
  levels: readonly NamedLevel[];
  value: number | undefined;
  onChange: (level: number | undefined) => void;
  /** The text of an option with an empty value, if there is to be one. */
  none?: string;
}

export function LevelSelect({
  label,
  levels,
  value,
  onChange,
  none,
}: LevelSelectProps): JSX.Element {
  const selected = optionOf(value, levels);
  return (
    <select
      aria-label={label}
      class={none && selected ? "is-set" : undefined}
      value={selected}
      onChange={({ currentTarget }) =>
        onChange(levels.find(({ name }) => name === currentTarget.value)?.value)
      }
    >
      {none && <option value="">{none}</option>}
      <LevelOptions levels={levels} value={value} />
    </select>
  );
}

interface CheckboxProps {
  children: ComponentChildren;
  isChecked: boolean;
  onChange: (isChecked: boolean) => void;
}

export function Checkbox({ children, isChecked, onChange }: CheckboxProps): JSX.Element {
  return (
    <label class="checkbox">
      <input
        type="checkbox"
        checked={isChecked}
        onChange={({ currentTarget }) => onChange(currentTarget.checked)}
      />
      {children}
    </label>
  );
}

interface ChipProps {
  children: ComponentChildren;
  removeLabel: string;
  onRemove: () => void;
}

/** Something that is in force, with one click to end it. */
export function Chip({ children, removeLabel, onRemove }: ChipProps): JSX.Element {
  return (
    <span class="chip">
      <span class="clip">{children}</span>
      <IconButton icon="close" label={removeLabel} onClick={onRemove} />
    </span>
  );
}

/** `what` names what was copied. Without it, a short text is shown as it is. */
export async function copyAndTell(notices: Notices, text: string, what?: string): Promise<void> {
  const isShort = text.length < 200 && !text.includes("\n");
  if (!(await copyText(text))) notices.tell("The browser refused access to the clipboard.", true);
  else notices.tell(what ? `Copied ${what}.` : isShort ? `Copied ${text}` : "Copied.");
}

interface CopyButtonProps {
  children: string;
  text: () => string;
  class?: string;
}

export function CopyButton({ children, text, class: style }: CopyButtonProps): JSX.Element {
  const { notices } = useStores();
  return (
    <button type="button" class={style} onClick={() => void copyAndTell(notices, text())}>
      {children}
    </button>
  );
}

export function Empty({
  title,
  children,
}: {
  title: string;
  children?: ComponentChildren;
}): JSX.Element {
  return (
    <div class="empty">
      <h2>{title}</h2>
      {children}
    </div>
  );
}

export function Table({
  label,
  columns,
  children,
}: {
  label: string;
  columns: string[];
  children: ComponentChildren;
}): JSX.Element {
  return (
    <table aria-label={label}>
      <thead>
        <tr>
          {columns.map((column) => (
            <th key={column} scope="col">
              {column}
            </th>
          ))}
        </tr>
      </thead>
      <tbody>{children}</tbody>
    </table>
  );
}
