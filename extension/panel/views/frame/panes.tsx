import type { JSX } from "preact";
import { useLayoutEffect, useRef, useState } from "preact/hooks";
import { useStores } from "../context.js";
import { Icon } from "../icon.js";
import { NoSource } from "../no-source.js";
import { Tabs } from "../tabs.js";
import { TreePane } from "../tree/tree-pane.js";
import { Splitter } from "./splitter.js";
import { useResize } from "./use-resize.js";

/** Below both, the tree and the records do not fit together. */
const CRAMPED = { width: 600, height: 480 };

/** The tree beside or above the views, unless it is folded away. */
export function Panes(): JSX.Element {
  const { loggerFocus, preferences, records, selection } = useStores();

  const element = useRef<HTMLDivElement>(null);
  const [isCramped, setCramped] = useState(false);
  // In a cramped panel the tree is open only for a moment, which is not a choice to remember.
  const [isPeeking, setPeeking] = useState(false);
  useResize(
    () => element.current?.parentElement,
    ({ clientWidth, clientHeight }) =>
      setCramped(clientWidth > 0 && clientWidth < CRAMPED.width && clientHeight < CRAMPED.height),
  );
  const isOpen = isCramped ? isPeeking : !preferences.foldTree;
  const setOpen = (opens: boolean): void => {
    if (isCramped) setPeeking(opens);
    else if (opens !== isOpen) preferences.set({ foldTree: !opens });
  };
  useLayoutEffect(() => setPeeking(false), [selection.entryId]);
  useLayoutEffect(() => loggerFocus.revealed && setOpen(true), [loggerFocus.revealed]);

  return (
    <div class="panes" ref={element}>
      <section id="tree-pane" class="tree-pane" aria-label="Logger tree" hidden={!isOpen}>
        {records.sources.length ? <TreePane /> : <NoSource />}
        <Splitter pane="tree" label="Size of the tree" />
      </section>
      <Tabs>
        <button
          type="button"
          class="icon-button"
          aria-label="Show the tree"
          title={isOpen ? "Fold the tree away" : "Show the tree"}
          aria-controls="tree-pane"
          aria-expanded={isOpen}
          onClick={() => setOpen(!isOpen)}
        >
          <Icon name="tree" />
        </button>
      </Tabs>
    </div>
  );
}
