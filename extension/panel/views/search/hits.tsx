import { type ComponentChildren, createContext, type JSX } from "preact";
import { useContext, useMemo } from "preact/hooks";
import { type Highlighter, highlighterFor } from "../../model/search/highlight.js";
import { useStores } from "../context.js";

// A context of its own, so that rows which are not otherwise drawn again follow the search.
const HighlighterContext = createContext<Highlighter>(() => []);

interface SearchHitsProps {
  /** By default, that of the record search. */
  query?: string;
  children: ComponentChildren;
}

/** Lets `Highlighted` inside it know what the search looks for. */
export function SearchHits({ query: given, children }: SearchHitsProps): JSX.Element {
  const { filters } = useStores();
  const query = given ?? filters.query;
  const highlighter = useMemo(() => highlighterFor(query), [query]);
  return <HighlighterContext.Provider value={highlighter}>{children}</HighlighterContext.Provider>;
}

/** Text with what the search found in it highlighted. */
export function Highlighted({ text }: { text: string }): JSX.Element {
  const highlighter = useContext(HighlighterContext);
  const spans = useMemo(() => highlighter(text), [highlighter, text]);
  return (
    <>
      {spans.map(([start, end], index) => [
        text.slice(spans[index - 1]?.[1] ?? 0, start),
        <mark key={start} class="hit">
          {text.slice(start, end)}
        </mark>,
      ])}
      {text.slice(spans.at(-1)?.[1] ?? 0)}
    </>
  );
}
