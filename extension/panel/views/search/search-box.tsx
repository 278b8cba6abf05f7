import type { JSX } from "preact";
import { useLayoutEffect, useRef, useState } from "preact/hooks";
import { escapeControls } from "../../../../shared/safe-text.js";
import { suggest, type Suggestion } from "../../model/search/completion.js";
import { helpFor } from "../../model/search/help.js";
import { useStores } from "../context.js";
import { Icon, IconButton } from "../icon.js";

const SYNTAX =
  'text  "a phrase"  /regex/  -exclude  a OR b  level>=warning  logger:cart  field=value  field:part';
const LIST_ID = "search-suggestions";

interface SuggestionsProps {
  suggestions: Suggestion[];
  active: number;
  onAccept: (suggestion: Suggestion) => void;
}

function Suggestions({ suggestions, active, onAccept }: SuggestionsProps): JSX.Element {
  return (
    // A press would otherwise take the focus from the box, and close the list before the click.
    <ul
      id={LIST_ID}
      class="suggestions"
      role="listbox"
      aria-label="Suggestions"
      onMouseDown={(event) => event.preventDefault()}
    >
      {suggestions.map((suggestion, index) => (
        <li
          key={index}
          id={`${LIST_ID}-${index}`}
          role="option"
          aria-selected={index === active}
          onClick={() => onAccept(suggestion)}
        >
          <bdi class="clip">{escapeControls(suggestion.text)}</bdi>
          <span class="dim">{suggestion.kind}</span>
        </li>
      ))}
    </ul>
  );
}

export function SearchBox(): JSX.Element {
  const { filters, listing, pages, searchMemory } = useStores();
  const { queryError } = listing;
  const input = useRef<HTMLInputElement>(null);
  // Worked out at each key and then left alone, so that they do not shift as records arrive.
  const [suggestions, setSuggestions] = useState<Suggestion[]>([]);
  const [active, setActive] = useState(-1);
  const [caret, setCaret] = useState<{ at: number } | undefined>(undefined);
  useLayoutEffect(() => caret && input.current?.setSelectionRange(caret.at, caret.at), [caret]);

  const show = (offered: Suggestion[]): void => {
    setSuggestions(offered);
    setActive(-1);
  };
  const offer = (query: string, at: number): void =>
    show(suggest(query, at, searchMemory.vocabulary(), pages.levels, searchMemory.history));
  const offerHere = (): void =>
    offer(filters.query, input.current?.selectionStart ?? filters.query.length);
  const remember = (): void => (queryError ? undefined : searchMemory.remember(filters.query));

  function accept({ query, caret: at, kind }: Suggestion): void {
    filters.set({ query });
    setCaret({ at });
    // After `logger:` or a field's name, its values come next.
    if (kind === "filter" || kind === "field") offer(query, at);
    else show([]);
  }

  function onKeyDown(event: KeyboardEvent): void {
    const { key, isComposing } = event;
    const count = suggestions.length;
    const chosen = suggestions[active];
    if (isComposing) return;
    if (key === "ArrowDown" || key === "ArrowUp") {
      if (!count) offerHere();
      else setActive((key === "ArrowDown" ? active + 1 : Math.max(active, 0) + count - 1) % count);
    } else if (chosen && (key === "Enter" || key === "Tab")) accept(chosen);
    else if (key === "Enter") {
      remember();
      show([]);
    } else if (key === "Escape" && count) show([]);
    else return;
    event.preventDefault();
    event.stopPropagation();
  }

  function clear(): void {
    remember();
    filters.set({ query: "" });
    input.current?.focus();
  }

  return (
    <span class="grow search-box">
      <input
        ref={input}
        class="grow query"
        type="text"
        inputMode="search"
        role="combobox"
        aria-label="Search records"
        aria-invalid={!!queryError}
        aria-autocomplete="list"
        aria-expanded={suggestions.length > 0}
        aria-controls={suggestions.length ? LIST_ID : undefined}
        aria-activedescendant={active < 0 ? undefined : `${LIST_ID}-${active}`}
        placeholder="Search"
        title={SYNTAX}
        autocomplete="off"
        autocapitalize="off"
        spellcheck={false}
        value={filters.query}
        onInput={({ currentTarget: box }) => {
          filters.set({ query: box.value });
          if (box.value && box.matches(":focus")) offer(box.value, box.selectionStart ?? 0);
          else show([]);
        }}
        onClick={() => filters.query || offerHere()}
        onKeyDown={onKeyDown}
        onBlur={() => (remember(), show([]))}
      />
      {filters.query && <IconButton icon="close" label="Clear search" onClick={clear} />}
      {suggestions.length > 0 && (
        <Suggestions suggestions={suggestions} active={active} onAccept={accept} />
      )}
    </span>
  );
}

/** Goes below the toolbar. */
export function SearchNotice(): JSX.Element | null {
  const { filters, listing, records, searchMemory } = useStores();
  const { queryError } = listing;
  if (!filters.query) return null;
  if (queryError) {
    return (
      <p class="bar notice is-problem" role="alert">
        <Icon name="warning" /> {queryError}
      </p>
    );
  }
  const { view } = listing;
  const hasHits = view.records > 0 || view.isSearching || !records.store.size;
  const help = helpFor(filters.query, hasHits, () => searchMemory.vocabulary());
  return help ? (
    <p class="bar search-help" role="status">
      {help}
    </p>
  ) : null;
}
