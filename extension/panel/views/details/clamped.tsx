import type { ComponentChildren, JSX } from "preact";
import { useRef, useState } from "preact/hooks";
import { useResize } from "../frame/use-resize.js";

/** Shows the first lines of a text until the rest is asked for. The style sheet says how many. */
export function Clamped({ children }: { children: ComponentChildren }): JSX.Element {
  const element = useRef<HTMLSpanElement>(null);
  const [isCut, setCut] = useState(false);
  const [isWhole, setWhole] = useState(false);
  useResize(
    () => element.current,
    ({ scrollHeight, clientHeight }) => setCut(scrollHeight > clientHeight + 1),
  );
  return (
    <span class="clamped">
      <span ref={element} class={isWhole ? "lines" : "lines is-limited"}>
        {children}
      </span>
      {(isCut || isWhole) && (
        <button
          type="button"
          class="link"
          aria-expanded={isWhole}
          onClick={() => setWhole(!isWhole)}
        >
          {isWhole ? "less" : "more"}
        </button>
      )}
    </span>
  );
}
