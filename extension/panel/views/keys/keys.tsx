import type { JSX } from "preact";
import { useLayoutEffect, useRef } from "preact/hooks";
import { useStores } from "../context.js";
import { KeyList } from "./key-list.js";
import { chordOf, SHORTCUTS } from "./shortcuts.js";

const TAKES_TEXT = 'input:not([type="checkbox"], [type="radio"]), textarea, select';

/** Listens for the panel's shortcuts, and lists them when asked. */
export function Keys(): JSX.Element {
  const stores = useStores();
  const { layout } = stores;
  const element = useRef<HTMLDivElement>(null);
  useLayoutEffect(() => {
    const panel = element.current?.parentElement as HTMLElement;
    const onKeyDown = (event: KeyboardEvent): void => {
      const chord = chordOf(event);
      const isTyping = chord.length === 1 && (event.target as Element).matches(TAKES_TEXT);
      if (isTyping || event.isComposing || event.defaultPrevented) return;
      const shortcut = SHORTCUTS.find(({ chords }) => chords.includes(chord));
      if (!shortcut || shortcut.run(stores, panel) === false) return;
      event.preventDefault();
      // DevTools listens on the document, and would open its own search bar or its console.
      event.stopPropagation();
    };
    // Inside an app, the panel has only the keys pressed while the focus is in it.
    const scope = panel.getRootNode() instanceof ShadowRoot ? panel : document.documentElement;
    scope.addEventListener("keydown", onKeyDown);
    return () => scope.removeEventListener("keydown", onKeyDown);
  }, [stores]);
  return <div ref={element}>{layout.showsKeys && <KeyList />}</div>;
}
