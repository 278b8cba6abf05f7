// The elements of a row that the arrow keys stop at. Each has `data-place`, and none is a stop for Tab.
import type { ComponentChildren, JSX } from "preact";
import type { ShownEntry } from "../../model/records/entry.js";
import { useStores } from "../context.js";
import { Icon } from "../icon.js";
import { textSelectionIn } from "../records/copy-rows.js";
import { placesWithin } from "./places.js";

/** A place among the values of one record. */
export interface Spot {
  entry: ShownEntry;
  place: string;
  /** The places of that record which are open. */
  open: ReadonlySet<string>;
}

interface ToggleProps extends Spot {
  class: string;
  /** What Alt and a click open whole. */
  value?: unknown;
  /** For a toggle that is only an arrow. */
  label?: string;
  children?: ComponentChildren;
}

/** Opens and closes a place. */
export function Toggle(props: ToggleProps): JSX.Element {
  const { entry, place, open, value, label, children } = props;
  const { selection } = useStores();
  const isOpen = open.has(place);
  const toggle = ({ altKey, detail, currentTarget }: MouseEvent): void => {
    // A drag that selects some of a line's text ends with a click.
    if (detail === 1 && !label && textSelectionIn(currentTarget as Element)) return;
    if (!altKey) return selection.setOpen(entry, [place], !isOpen);
    // The key for opening whole sends a click that no pointer made, and it never closes.
    selection.setOpen(entry, placesWithin(value, place), !isOpen || !detail);
  };
  return (
    <span
      role="button"
      class={props.class}
      tabIndex={-1}
      data-place={place}
      aria-expanded={isOpen}
      aria-label={label}
      onClick={toggle}
    >
      <Icon name={isOpen ? "expanded" : "collapsed"} />
      {children}
    </span>
  );
}

interface LineProps {
  place: string;
  class?: string;
  children: ComponentChildren;
}

/** A line that has nothing to open. */
export function Line({ place, class: more = "", children }: LineProps): JSX.Element {
  return (
    <span class={`value-line ${more}`} tabIndex={-1} data-place={place}>
      {children}
    </span>
  );
}
