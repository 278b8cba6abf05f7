// The panel's one pop-up menu. Whatever offers actions opens it with `openMenu`.
import { computePosition, flip, shift } from "@floating-ui/dom";
import type { JSX } from "preact";
import { useLayoutEffect, useRef } from "preact/hooks";
import type { PanelModel } from "../model/panel-model.js";
import type { MenuItem, OpenMenu } from "../model/ui-state.js";
import { useModel } from "./context.js";

/** At the pointer for a right click or a long press, and otherwise below `anchor`. */
export function openMenu(
  model: PanelModel,
  event: Event,
  label: string,
  items: MenuItem[],
  anchor = event.currentTarget as Element,
): void {
  event.preventDefault();
  event.stopPropagation();
  const isAtPointer = event.type === "contextmenu" || event.type === "pointerdown";
  const { clientX = 0, clientY = 0 } = isAtPointer ? (event as MouseEvent) : {};
  const place = clientX || clientY ? new DOMRect(clientX, clientY) : anchor.getBoundingClientRect();
  const { activeElement } = anchor.getRootNode() as Document | ShadowRoot;
  model.update({ menu: { label, items, place, opener: activeElement as HTMLElement | null } });
}

/** One item a line, except that neighbours with the same heading share one. */
function linesOf(items: MenuItem[]): MenuItem[][] {
  const lines: MenuItem[][] = [];
  for (const item of items) {
    const line = lines.at(-1);
    if (item.heading && line?.[0]?.heading === item.heading) line.push(item);
    else lines.push([item]);
  }
  return lines;
}

function Menu({ label, items, place, opener }: OpenMenu): JSX.Element {
  const model = useModel();
  const element = useRef<HTMLDivElement>(null);
  // The long press that opens a menu ends in a click on whatever is then under the finger.
  const wasPressed = useRef(false);
  const buttons = (): HTMLElement[] => [...(element.current?.querySelectorAll("button") ?? [])];
  const close = (): void => {
    opener?.focus({ preventScroll: true });
    model.update({ menu: undefined });
  };

  useLayoutEffect(() => {
    const menu = element.current as HTMLDivElement;
    const middleware = [flip(), shift({ padding: 4, crossAxis: true })];
    const reference = { getBoundingClientRect: () => place };
    void computePosition(reference, menu, { placement: "bottom-start", middleware }).then(
      ({ x, y }) => Object.assign(menu.style, { left: `${x}px`, top: `${y}px` }),
    );
    buttons()[0]?.focus({ preventScroll: true });
  }, [place]);

  const onKeyDown = (event: KeyboardEvent): void => {
    const all = buttons();
    const at = all.indexOf(event.target as HTMLElement);
    const steps: Record<string, number> = {
      ArrowDown: at + 1,
      ArrowRight: at + 1,
      ArrowUp: at - 1,
      ArrowLeft: at - 1,
      Home: 0,
      End: -1,
    };
    const next = steps[event.key];
    event.stopPropagation();
    if (next !== undefined) all.at(next % all.length)?.focus();
    else if (event.key === "Escape" || event.key === "Tab") close();
    else return;
    event.preventDefault();
  };

  const dismiss = (): void => (wasPressed.current ? close() : undefined);
  const button = ({ text, isChecked, run }: MenuItem, index: number): JSX.Element => (
    <button
      key={index}
      type="button"
      role={isChecked === undefined ? "menuitem" : "menuitemradio"}
      aria-checked={isChecked}
      class="clip"
      onClick={({ detail }) => (wasPressed.current || !detail) && (close(), run())}
    >
      {text}
    </button>
  );

  return (
    <section
      aria-label="Menu"
      onPointerDown={() => (wasPressed.current = true)}
      // The focus stays in the menu, and the browser's own menu stays away.
      onMouseDown={(event) => event.preventDefault()}
      onContextMenu={(event) => event.preventDefault()}
    >
      <div class="menu-backdrop" onClick={dismiss} onContextMenu={dismiss} />
      <div ref={element} class="menu" role="menu" aria-label={label} onKeyDown={onKeyDown}>
        {linesOf(items).map((line, index) => {
          const { heading, startsGroup } = line[0] as MenuItem;
          return (
            <div
              key={index}
              class={`menu-line ${startsGroup ? "starts-group" : ""}`}
              role={heading ? "group" : "none"}
              aria-label={heading}
            >
              {heading && (
                <span class="dim" aria-hidden>
                  {heading}
                </span>
              )}
              {line.map(button)}
            </div>
          );
        })}
      </div>
    </section>
  );
}

export function MenuHost(): JSX.Element | null {
  const { menu } = useModel().ui;
  return menu ? <Menu {...menu} /> : null;
}
