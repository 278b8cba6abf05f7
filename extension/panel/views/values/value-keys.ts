// The keyboard among the values of one row. It works as in a tree, on the stops that are drawn.
import { chordOf } from "../keys/shortcuts.js";
import { parentOf, partOf } from "./places.js";

const placeOf = (stop: HTMLElement): string => stop.dataset.place ?? "";

/** In reading order: each object of the call is followed by its own lines. */
export const stopsIn = (row: Element): HTMLElement[] =>
  [...row.querySelectorAll<HTMLElement>("[data-place]")].sort(
    (a, b) => partOf(placeOf(a)) - partOf(placeOf(b)),
  );

/** The nearest stop around this one. An error's cause is a place with no stop of its own. */
function stopAround(stop: HTMLElement, stops: HTMLElement[]): HTMLElement | undefined {
  for (let place = parentOf(placeOf(stop)); place !== undefined; place = parentOf(place)) {
    const found = stops.find((each) => placeOf(each) === place);
    if (found) return found;
  }
  return undefined;
}

/** Returns false for a key that is the list's, as Down is at the last stop of a row. */
export function pressOnStop(event: KeyboardEvent, stop: HTMLElement): boolean {
  const list = event.currentTarget as HTMLElement;
  const stops = stopsIn(stop.closest(".list-row") as Element);
  const at = stops.indexOf(stop);
  const [previous, next] = [stops[at - 1], stops[at + 1]];
  const state = stop.getAttribute("aria-expanded");
  const goTo = (target: HTMLElement | undefined): void =>
    target ? target.focus() : list.focus({ preventScroll: true });

  const chord = event.shiftKey && event.key !== "*" ? "" : chordOf(event);
  if (chord === "Enter" || chord === " ") stop.click();
  else if (chord === "*" && state)
    stop.dispatchEvent(new MouseEvent("click", { altKey: true, bubbles: true }));
  else if (chord === "ArrowRight" && state === "false") stop.click();
  else if (chord === "ArrowRight") goTo(next ?? stop);
  else if (chord === "ArrowLeft" && state === "true") stop.click();
  else if (chord === "ArrowLeft") goTo(stopAround(stop, stops) ?? previous);
  else if (chord === "ArrowDown" && next) goTo(next);
  else if (chord === "ArrowUp" && previous) goTo(previous);
  else if (chord === "Escape") goTo(undefined);
  else return false;
  return true;
}
