import { createContext } from "preact";
import { useContext } from "preact/hooks";
import type { Stores } from "../stores/index.js";

export const StoresContext = createContext<Stores | undefined>(undefined);

/** The panel's stores. A component redraws when something that it read from them changes. */
export function useStores(): Stores {
  const stores = useContext(StoresContext) as Stores;
  // A new key or secret text rewrites entries in place. A component that was handed an entry would
  // see the same props and keep the old text, so this one change redraws every component.
  stores.redaction.revision.track();
  return stores;
}
