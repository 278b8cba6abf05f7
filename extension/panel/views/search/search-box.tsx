import type { JSX } from "preact";
import { useModel } from "../context.js";
import { Icon, IconButton } from "../icon.js";

const SYNTAX =
  'text  "a phrase"  /regex/  -exclude  level>=warning  logger:shop.*  scope:checkout  field=value';

export function SearchBox(): JSX.Element {
  const model = useModel();
  const { ui, queryError } = model;
  return (
    <>
      <input
        class="grow query"
        type="search"
        aria-label="Search records"
        aria-invalid={!!queryError}
        placeholder={`Search: ${SYNTAX}`}
        title={SYNTAX}
        spellcheck={false}
        value={ui.query}
        onInput={({ currentTarget }) => model.update({ query: currentTarget.value })}
      />
      {ui.query && (
        <IconButton icon="close" label="Clear search" onClick={() => model.update({ query: "" })} />
      )}
    </>
  );
}

/** Goes below the toolbar. */
export function SearchNotice(): JSX.Element | null {
  const { queryError } = useModel();
  if (!queryError) return null;
  return (
    <p class="bar notice is-problem" role="alert">
      <Icon name="warning" /> {queryError}
    </p>
  );
}
