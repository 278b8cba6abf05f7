import type { ComponentChildren, JSX } from "preact";
import { Icon } from "../icon.js";
import type { MenuItem } from "../menu.js";
import { useOpenFieldMenu, shortName } from "./field-menu.js";

interface FieldLineProps {
  path: string;
  value: unknown;
  more?: MenuItem[];
  children: ComponentChildren;
}

/** A line that has its field's menu on a button and on a right click. */
export function FieldLine({ path, value, more, children }: FieldLineProps): JSX.Element {
  const openFieldMenu = useOpenFieldMenu();
  const open = (event: Event): void => openFieldMenu(event, path, value, more);
  return (
    <div class="field" onContextMenu={open}>
      {children}
      <button
        type="button"
        class="icon-button field-menu"
        aria-label={`Actions for field ${shortName(path)}`}
        aria-haspopup="menu"
        onClick={open}
      >
        <Icon name="dots" />
      </button>
    </div>
  );
}

/** The up and down arrows go from line to line, where Tab would stop at every button. */
export function moveBetweenLines(event: KeyboardEvent): void {
  const step = { ArrowDown: 1, ArrowUp: -1 }[event.key];
  const line = (event.target as Element).closest(".field");
  if (!step || !line) return;
  const lines = [...(event.currentTarget as Element).querySelectorAll(".field")];
  lines[lines.indexOf(line) + step]?.querySelector<HTMLElement>(".expander, .field-menu")?.focus();
  event.preventDefault();
}
