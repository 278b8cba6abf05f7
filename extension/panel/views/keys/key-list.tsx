import type { JSX } from "preact";
import { useLayoutEffect, useRef } from "preact/hooks";
import { useStores } from "../context.js";
import { IconButton } from "../icon.js";
import { type Shortcut, SHORTCUTS } from "./shortcuts.js";

const SECTIONS: Record<string, Omit<Shortcut, "run">[]> = {
  Anywhere: SHORTCUTS,
  "In the list": [
    { chords: ["↑", "↓", "Home", "End"], text: "Select a row" },
    { chords: ["Shift+↑", "Shift+↓"], text: "Select a range" },
    { chords: ["Ctrl+A"], text: "Select every row" },
    { chords: ["Ctrl+C"], text: "Copy the selected rows" },
    { chords: ["Space"], text: "Open or close the details" },
    { chords: ["Enter"], text: "Expand the whole row, or fold a group" },
    { chords: ["→", "←"], text: "Go into the row's values, and out again" },
    { chords: ["o"], text: "Open the call site in Sources" },
    { chords: ["r"], text: "What led to this record?" },
    { chords: ["c"], text: "Show the row in context" },
    { chords: ["m", "Shift+F10"], text: "Open the row's menu" },
  ],
  "Among a row's values": [
    { chords: ["↑", "↓"], text: "Go to a field, a frame or the next value" },
    { chords: ["→", "←", "*"], text: "Expand, collapse, or expand whole" },
    { chords: ["Escape"], text: "Back to the row" },
  ],
  "In the tree": [
    { chords: ["↑", "↓"], text: "Show only a logger" },
    { chords: ["→", "←"], text: "Expand or collapse it" },
    { chords: ["Enter"], text: "Go to its level" },
    { chords: ["Backspace"], text: "Show all loggers" },
    { chords: ["m", "Shift+F10"], text: "Open its menu" },
  ],
  "In the details": [
    { chords: ["↑", "↓"], text: "Go to a field" },
    { chords: ["→", "←", "*"], text: "Expand, collapse, or expand whole" },
  ],
  "On the timeline": [
    { chords: ["←", "→"], text: "Go to a moment; with Shift, take in more" },
    { chords: ["Enter"], text: "List only that time" },
  ],
  "In the search box": [
    { chords: ["↑", "↓"], text: "Completions and earlier searches" },
    { chords: ["Enter", "Tab"], text: "Take the completion" },
  ],
};

const nameOfChord = (chord: string): string =>
  chord.replace(/^[A-Z]$/, "Shift+$&").replace("Escape", "Esc");

export function KeyList(): JSX.Element {
  const { layout } = useStores();
  const content = useRef<HTMLDivElement>(null);
  const close = (): void => layout.set({ showsKeys: false });
  useLayoutEffect(() => {
    const { activeElement: opener } = content.current?.getRootNode() as Document | ShadowRoot;
    content.current?.focus();
    return () => (opener as HTMLElement | null)?.focus({ preventScroll: true });
  }, []);
  return (
    <>
      <div class="menu-backdrop" onClick={close} />
      <div class="key-list" role="dialog" aria-label="Keys">
        <div class="bar">
          <b class="grow">Keys</b>
          <IconButton icon="close" label="Close the list of keys" onClick={close} />
        </div>
        <div ref={content} class="scroll" tabIndex={0}>
          {Object.entries(SECTIONS).map(([title, shortcuts]) => (
            <div key={title}>
              <h2>{title}</h2>
              <dl>
                {shortcuts.map(({ chords, text }) => (
                  <div key={text}>
                    <dt>
                      {chords.map((chord) => (
                        <kbd key={chord}>{nameOfChord(chord)}</kbd>
                      ))}
                    </dt>
                    <dd>{text}</dd>
                  </div>
                ))}
              </dl>
            </div>
          ))}
        </div>
      </div>
    </>
  );
}
