import { useLayoutEffect } from "preact/hooks";

/** Calls `measure` before the first paint, and whenever the element that `find` gives is resized. */
export function useResize(
  find: () => Element | null | undefined,
  measure: (element: Element) => void,
): void {
  useLayoutEffect(() => {
    const element = find();
    if (!element) return undefined;
    const observer = new ResizeObserver(() => measure(element));
    observer.observe(element);
    measure(element);
    return () => observer.disconnect();
  }, []);
}
