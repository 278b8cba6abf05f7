import type { JSX } from "preact";
import { useState } from "preact/hooks";
import { escapeControls } from "../../../../shared/safe-text.js";
import { framesOf, parseFrame } from "../../../../shared/stack.js";
import { errorFields, isObject, toText } from "../../../../shared/values.js";
import { useModel } from "../context.js";
import { Icon } from "../icon.js";
import { CallSiteLink } from "./call-site.js";
import { childrenOf, preview } from "./preview.js";
import { Marked } from "./text.js";

const PAGE = 100;
const SHORT_TEXT = 2000;

export function LongText({ text }: { text: string }): JSX.Element {
  const [isWhole, setWhole] = useState(false);
  const isCut = !isWhole && text.length > SHORT_TEXT;
  return (
    <span class="long-text">
      <Marked text={escapeControls(isCut ? text.slice(0, SHORT_TEXT) : text, "\n")} />
      {isCut && (
        <button type="button" class="link" onClick={() => setWhole(true)}>
          Show all {text.length.toLocaleString("en")} characters
        </button>
      )}
    </span>
  );
}

function RedactButton({ name }: { name: string }): JSX.Element {
  const model = useModel();
  const redact = (): void => {
    model.settings.setKeys([...model.settings.keys, name]);
    model.tell(`"${name}" is now redacted, here and in the page. The Redaction view lists it.`);
  };
  return (
    <button
      type="button"
      class="link redact"
      aria-label={`Redact this key: ${name}`}
      onClick={redact}
    >
      Redact this key
    </button>
  );
}

function Field({
  name,
  value,
  isNamed,
}: {
  name: string;
  value: unknown;
  isNamed: boolean;
}): JSX.Element {
  const [isOpen, setOpen] = useState(false);
  const text = preview(value);
  const isNote = text === value;
  const key = <span class="key">{escapeControls(name.slice(0, 200))}: </span>;
  return (
    <li>
      <div class="field">
        {isObject(value) && !(value instanceof Date) ? (
          <button
            type="button"
            class="expander clip"
            aria-expanded={isOpen}
            onClick={() => setOpen(!isOpen)}
          >
            <Icon name={isOpen ? "open" : "closed"} />
            {key}
            <Marked text={text} />
          </button>
        ) : (
          <span class={`leaf ${isNote ? "" : typeof value}`}>
            {key}
            <LongText text={typeof value === "string" && !isNote ? `"${value}"` : text} />
          </span>
        )}
        {isNamed && !isNote && <RedactButton name={name} />}
      </div>
      {isOpen &&
        isObject(value) &&
        (value instanceof Error ? <ErrorChain error={value} /> : <Fields value={value} />)}
    </li>
  );
}

export function Fields({ value }: { value: object }): JSX.Element {
  const [shown, setShown] = useState(PAGE);
  const children = childrenOf(value);
  const isNamed = !Array.isArray(value) && !(value instanceof Set);
  return (
    <ul class="inspector">
      {children.slice(0, shown).map(([name, item], index) => (
        <Field key={index} name={name} value={item} isNamed={isNamed} />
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

/** An error, and below it each cause in turn. */
export function ErrorChain({ error, isCause }: { error: Error; isCause?: boolean }): JSX.Element {
  const { name, message, stack, cause, ...own } = errorFields(error);
  const isChained = cause instanceof Error;
  return (
    <div class="error-chain">
      <p class="error-title">
        {isCause && <span class="dim">Caused by </span>}
        <LongText text={toText(error)} />
      </p>
      <Fields value={isChained || cause === undefined ? own : { ...own, cause }} />
      <ol class="stack dim">
        {framesOf(error)
          .slice(0, PAGE)
          .map((frame, index) => {
            const site = parseFrame(frame);
            return (
              <li key={index}>
                {site ? (
                  <>
                    at <CallSiteLink location={site} />
                  </>
                ) : (
                  <LongText text={frame} />
                )}
              </li>
            );
          })}
      </ol>
      {isChained && <ErrorChain error={cause} isCause />}
    </div>
  );
}
