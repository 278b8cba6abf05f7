import type { JSX } from "preact";
import { useStores } from "../context.js";
import { placeIn } from "./places.js";
import type { Spot } from "./stop.js";

const ITEMS_PER_PRESS = 500;

const pressPlace = (place: string, shown: number): string => placeIn(place, `after-${shown}`);

/** How many items are shown. Each press of "Show more" is kept as an open place, like all else. */
export function shownCount({ place, open }: Spot, atFirst: number): number {
  let shown = atFirst;
  while (open.has(pressPlace(place, shown))) shown += ITEMS_PER_PRESS;
  return shown;
}

export function ShowMore(props: Spot & { shown: number; total: number }): JSX.Element | null {
  const { entry, place, shown, total } = props;
  const { selection } = useStores();
  if (total <= shown) return null;
  return (
    <span
      role="button"
      class="value-line value-link"
      tabIndex={-1}
      data-place={placeIn(place, "more")}
      onClick={() => selection.setOpen(entry, [pressPlace(place, shown)], true)}
    >
      Show more of {total.toLocaleString("en")}
    </span>
  );
}
