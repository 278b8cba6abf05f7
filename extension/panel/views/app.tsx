import type { JSX } from "preact";
import type { Stores } from "../stores/index.js";
import { ActiveSettings } from "./active-settings.js";
import { StoresContext } from "./context.js";
import { Panes } from "./frame/panes.js";
import { sizeStyles } from "./frame/splitter.js";
import { Keys } from "./keys/keys.js";
import { MenuHost } from "./menu.js";
import { NoSource } from "./no-source.js";
import { Notices } from "./notices.js";
import { DropZone } from "./opened/drop-zone.js";
import { OpenedFilesBar } from "./opened/opened-files-bar.js";
import { SearchHits } from "./search/hits.js";

export function App({ stores }: { stores: Stores }): JSX.Element {
  const { layout, preferences, records } = stores;
  return (
    <StoresContext.Provider value={stores}>
      <div
        class="logtree"
        tabIndex={-1}
        data-theme={layout.theme}
        style={sizeStyles(preferences.sizes)}
      >
        <h1 class="visually-hidden">Logtree</h1>
        <MenuHost>
          <OpenedFilesBar />
          <SearchHits>{records.isEmpty ? <NoSource /> : <Panes />}</SearchHits>
          <Notices />
          <ActiveSettings />
          <Keys />
          <DropZone />
        </MenuHost>
      </div>
    </StoresContext.Provider>
  );
}
