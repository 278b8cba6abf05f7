// A value as a tree of fields. Errors are here too, since each can hold the other.
import type { JSX } from "preact";
import { useMemo, useState } from "preact/hooks";
import { errorFields, toText } from "../../../../shared/values.js";
import { useStores } from "../context.js";
import { Clamped } from "../details/clamped.js";
import { FieldLine } from "../details/field-line.js";
import { pathTo, shortName } from "../details/field-menu.js";
import { LongText } from "../details/long-text.js";
import { holdsObjects, isExpandable, objectsWithin, openAtFirst, PAGE } from "../details/opened.js";
import { isListOfRows, RowsTable } from "../details/rows-table.js";
import { Stack } from "../details/stack.js";
import { Icon } from "../icon.js";
import type { MenuItem } from "../menu.js";
import { childrenOf, preview } from "./preview.js";
import { Marked } from "./text.js";

/** A field of this many characters fits on a line of the narrowest details, and is not measured. */
const SHORT_LINE = 30;

interface Opened {
  has(value: object): boolean;
  set(values: object[], isOpen: boolean): void;
}

interface Place<Value> {
  value: Value;
  /** As the search box names it. */
  path: string;
  opened: Opened;
}

function Field(props: Place<unknown> & { name: string; isNamed: boolean }): JSX.Element {
  const { name, value, path, opened, isNamed } = props;
  const { settings } = useStores();
  const [isTable, setTable] = useState(false);
  const text = preview(value);
  const isNote = text === value;
  const key = <span class="key">{shortName(name)}: </span>;
  const leafText = typeof value === "string" && !isNote ? `"${value}"` : text;
  const leaf = (
    <>
      {key}
      <LongText text={leafText} />
    </>
  );
  const mayWrap = name.length + leafText.length > SHORT_LINE || leafText.includes("\n");
  const object = isExpandable(value) ? value : undefined;
  const isOpen = !!object && opened.has(object);
  const showsTable = isOpen && isTable;
  const setWhole = (opens: boolean): void => {
    setTable(false);
    if (object) opened.set(objectsWithin(object), opens);
  };
  const more: MenuItem[] = [];
  if (object) more.push({ text: "Expand all", run: () => setWhole(true) });
  if (isOpen) more.push({ text: "Collapse all", run: () => setWhole(false) });
  if (settings.keys.includes(name))
    more.push({ text: "Stop redacting this key", run: () => settings.removeKey(name) });
  else if (isNamed && !isNote)
    more.push({ text: "Redact this key", run: () => settings.addKey(name) });
  return (
    <li>
      <FieldLine path={path} value={value} more={more}>
        {object ? (
          <button
            type="button"
            class="expander clip"
            aria-expanded={isOpen}
            onClick={({ altKey }) => (altKey ? setWhole(!isOpen) : opened.set([object], !isOpen))}
            onKeyDown={({ key: pressed }) => {
              if (pressed === "*") setWhole(true);
              else if (pressed === "ArrowRight") opened.set([object], true);
              else if (pressed === "ArrowLeft") opened.set([object], false);
            }}
          >
            <Icon name={isOpen ? "open" : "closed"} />
            {key}
            <Marked text={text} />
          </button>
        ) : (
          <span class={`leaf ${isNote ? "" : typeof value}`}>
            {mayWrap ? <Clamped>{leaf}</Clamped> : leaf}
          </span>
        )}
        {isListOfRows(value) && (
          <button
            type="button"
            class="as-table"
            aria-label={`Table of ${shortName(path)}`}
            aria-pressed={showsTable}
            onClick={() => (setTable(!showsTable), opened.set([value], true))}
          >
            Table
          </button>
        )}
      </FieldLine>
      {showsTable && <RowsTable value={object} path={path} />}
      {isOpen && !showsTable && <Contents value={object} path={path} opened={opened} />}
    </li>
  );
}

function FieldList({ value, path, opened }: Place<object>): JSX.Element {
  const [shown, setShown] = useState(PAGE);
  const children = childrenOf(value);
  const isNamed = !Array.isArray(value) && !(value instanceof Set);
  return (
    <ul class="inspector">
      {children.slice(0, shown).map(([name, item], index) => (
        <Field
          key={index}
          name={name}
          value={item}
          path={pathTo(path, name)}
          opened={opened}
          isNamed={isNamed}
        />
      ))}
      {children.length > shown && (
        <li>
          <button type="button" class="link" onClick={() => setShown(shown + 10 * PAGE)}>
            Show more of {children.length.toLocaleString("en")}
          </button>
        </li>
      )}
    </ul>
  );
}

/** Some errors, such as those of axios, begin with several fields that are undefined. */
const withEmptyLast = (fields: object): object =>
  Object.fromEntries(
    Object.entries(fields).sort(
      ([, a], [, b]) => Number(a === undefined) - Number(b === undefined),
    ),
  );

/** An error, and below it each cause in turn. */
function ErrorChain(props: Place<Error> & { isCause?: boolean }): JSX.Element {
  const { value: error, path, opened, isCause } = props;
  const { name, message, stack, cause, ...own } = errorFields(error);
  const isChained = cause instanceof Error;
  const fields = withEmptyLast(isChained || cause === undefined ? own : { ...own, cause });
  return (
    <div class="error-chain">
      <FieldLine path={pathTo(path, "message")} value={message}>
        <p class="error-title">
          {isCause && <span class="dim">Caused by </span>}
          <LongText text={toText(error)} />
        </p>
      </FieldLine>
      <FieldList value={fields} path={path} opened={opened} />
      <Stack error={error} />
      {isChained && (
        <ErrorChain value={cause} path={pathTo(path, "cause")} opened={opened} isCause />
      )}
    </div>
  );
}

function Contents({ value, ...place }: Place<object>): JSX.Element {
  return value instanceof Error ? (
    <ErrorChain value={value} {...place} />
  ) : (
    <FieldList value={value} {...place} />
  );
}

interface FieldsProps {
  value: object;
  path?: string;
  /** A heading for screen readers, which also names the button that expands everything. */
  title: string;
}

export function Fields({ value, path = "", title }: FieldsProps): JSX.Element {
  const [open, setOpen] = useState<ReadonlySet<object>>(() => new Set(openAtFirst(value)));
  // The details redraw as their run goes on, and an expanded value can be thousands of lines.
  return useMemo(() => {
    const opened: Opened = {
      has: (each) => open.has(each),
      set(values, isOpen) {
        const next = new Set(open);
        for (const each of values) next[isOpen ? "add" : "delete"](each);
        setOpen(next);
      },
    };
    const isWhole = open.has(value);
    return (
      <div class="fields">
        <h2 class="visually-hidden">{title}</h2>
        {holdsObjects(value) && (
          <button
            type="button"
            class="link expand-all"
            aria-label={`${isWhole ? "Collapse" : "Expand"} all: ${title}`}
            onClick={() => setOpen(new Set(isWhole ? [] : objectsWithin(value)))}
          >
            {isWhole ? "Collapse" : "Expand"} all
          </button>
        )}
        <Contents value={value} path={path} opened={opened} />
      </div>
    );
  }, [value, path, title, open]);
}
