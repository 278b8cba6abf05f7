// The panel's one pop-up menu. Whatever offers actions opens it with `useOpenMenu`. An open menu
// refers to elements, so it is the state of a component and not of a store.
import { computePosition, flip, shift } from "@floating-ui/dom";
import { type ComponentChildren, createContext, type JSX } from "preact";
import { useCallback, useContext, useLayoutEffect, useRef, useState } from "preact/hooks";

export interface MenuItem {
  text: string;
  run: () => void;
  /** Draws a line above it. */
  startsGroup?: boolean;
  /** Given for one of several choices. */
  isChecked?: boolean;
  /** Neighbours with the same heading share one line. */
  heading?: string;
}

interface PlacedMenu {
  label: string;
  items: MenuItem[];
  place: DOMRect;
  /** Gets the focus back. */
  opener: HTMLElement | null;
}

/** Opens at the pointer for a right click or a long press, and otherwise below `anchor`. */
export type OpenMenu = (event: Event, label: string, items: MenuItem[], anchor?: Element) => void;

const OpenMenuContext = createContext<OpenMenu>(() => {});
const IsOpenContext = createContext(false);

export const useOpenMenu = (): OpenMenu => useContext(OpenMenuContext);
export const useIsMenuOpen = (): boolean => useContext(IsOpenContext);

function placeOf(event: Event, anchor: Element): DOMRect {
  const isAtPointer = event.type === "contextmenu" || event.type === "pointerdown";
  const { clientX = 0, clientY = 0 } = isAtPointer ? (event as MouseEvent) : {};
  return clientX || clientY ? new DOMRect(clientX, clientY) : anchor.getBoundingClientRect();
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

function Menu({
  label,
  items,
  place,
  opener,
  onClose,
}: PlacedMenu & { onClose: () => void }): JSX.Element {
  const element = useRef<HTMLDivElement>(null);
  // The long press that opens a menu ends in a click on whatever is then under the finger.
  const wasPressed = useRef(false);
  const buttons = (): HTMLElement[] => [...(element.current?.querySelectorAll("button") ?? [])];
  const close = (): void => {
    opener?.focus({ preventScroll: true });
    onClose();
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

/** Draws the menu, after `children`, when one of them opens it. */
export function MenuHost({ children }: { children: ComponentChildren }): JSX.Element {
  const [menu, setMenu] = useState<PlacedMenu | undefined>(undefined);
  const open = useCallback<OpenMenu>(
    (event, label, items, anchor = event.currentTarget as Element) => {
      event.preventDefault();
      event.stopPropagation();
      const { activeElement } = anchor.getRootNode() as Document | ShadowRoot;
      setMenu({
        label,
        items,
        place: placeOf(event, anchor),
        opener: activeElement as HTMLElement | null,
      });
    },
    [],
  );
  return (
    <OpenMenuContext.Provider value={open}>
      <IsOpenContext.Provider value={!!menu}>{children}</IsOpenContext.Provider>
      {menu && <Menu {...menu} onClose={() => setMenu(undefined)} />}
    </OpenMenuContext.Provider>
  );
}
