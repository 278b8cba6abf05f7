// What an open value shows in its row: a line for each field, and for an error its stack and causes.
import type { JSX } from "preact";
import { escapeControls } from "../../../../shared/safe-text.js";
import { toText } from "../../../../shared/values.js";
import { isExpandable, PAGE } from "../details/opened.js";
import { Marked } from "../records/text.js";
import { Frames } from "./frames.js";
import { fieldsOf, placeIn } from "./places.js";
import { kindOf, shortPreview, type Token } from "./short-preview.js";
import { ShowMore, shownCount } from "./show-more.js";
import { Line, type Spot, Toggle } from "./stop.js";
import { Tokens } from "./tokens.js";

/** A longer string takes one line until it is opened. */
const SHORT_STRING = 300;
/** The details have the rest. */
const MAX_TEXT = 20_000;
const MAX_KEY = 200;

const fit = (text: string): string =>
  escapeControls(text.length > MAX_TEXT ? `${text.slice(0, MAX_TEXT)}…` : text, "\n");

function Field({ name, value, ...spot }: Spot & { name: string; value: unknown }): JSX.Element {
  const key: Token = { text: `${name.slice(0, MAX_KEY)}: `, kind: "key" };
  const isOpen = spot.open.has(spot.place);
  const isText = typeof value === "string" && kindOf(value) === "string";
  const canOpen = isText ? value.length > SHORT_STRING : isExpandable(value);
  const content =
    isText && (isOpen || !canOpen) ? (
      <>
        <Tokens tokens={[key]} />
        <span class="token-string">
          <Marked text={`"${fit(value)}"`} />
        </span>
      </>
    ) : (
      <Tokens tokens={[key, ...shortPreview(value)]} />
    );
  if (!canOpen) return <Line place={spot.place}>{content}</Line>;
  return (
    <>
      <Toggle {...spot} value={value} class={`value-line ${isText && isOpen ? "" : "clip"}`}>
        {content}
      </Toggle>
      {isOpen && isExpandable(value) && <ValueTree {...spot} value={value} />}
    </>
  );
}

function Fields({ value, ...spot }: Spot & { value: object }): JSX.Element {
  const fields = fieldsOf(value);
  const shown = shownCount(spot, PAGE);
  return (
    <>
      {fields.slice(0, shown).map(([name, child], index) => (
        <Field key={index} {...spot} place={placeIn(spot.place, index)} name={name} value={child} />
      ))}
      <ShowMore {...spot} shown={shown} total={fields.length} />
    </>
  );
}

function ErrorLines(props: Spot & { error: Error; isCause?: boolean }): JSX.Element {
  const { error, isCause, ...spot } = props;
  return (
    <>
      <Line place={placeIn(spot.place, "title")} class="value-title">
        {isCause && <span class="dim">Caused by: </span>}
        <Marked text={fit(toText(error))} />
      </Line>
      <Frames {...spot} error={error} />
      <Fields {...spot} value={error} />
      {error.cause instanceof Error && (
        <ErrorLines {...spot} place={placeIn(spot.place, "cause")} error={error.cause} isCause />
      )}
    </>
  );
}

export function ValueTree({ value, ...spot }: Spot & { value: object }): JSX.Element {
  if (value instanceof Error) {
    return (
      <div class="value-tree is-error">
        <ErrorLines {...spot} error={value} />
      </div>
    );
  }
  return (
    <div class="value-tree">
      <Fields {...spot} value={value} />
    </div>
  );
}
