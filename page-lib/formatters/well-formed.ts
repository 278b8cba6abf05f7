// Half of a surrogate pair, as `slice` can leave, has no form in UTF-8. Strict parsers refuse a whole
// batch over one, so it becomes U+FFFD.

export const wellFormed = (text: string): string => text.replace(/\p{Surrogate}/gu, "\ufffd");

/** JSON hides a lone half from any encoder by escaping it, and never escapes a whole pair. */
export const wellFormedJson = (json: string): string =>
  json.includes("\\ud")
    ? json.replace(/\\\\|\\ud[89a-f]../g, (escape) => (escape === "\\\\" ? escape : "\ufffd"))
    : json;
