import type { JSX } from "preact";
import { useLayoutEffect, useState } from "preact/hooks";
import type { PanelModel } from "../model/panel-model.js";
import { ActiveSettings, Notices } from "./banners.js";
import { ModelContext } from "./context.js";
import { Keys } from "./keys/keys.js";
import { Panes } from "./frame/panes.js";
import { sizeStyles } from "./frame/splitter.js";
import { MenuHost } from "./menu.js";
import { NoSource } from "./no-source.js";
import { DropZone } from "./opened/drop-zone.js";
import { OpenedFilesBar } from "./opened/opened-files-bar.js";
import { HitsOf } from "./search/hits.js";

export function App({ model }: { model: PanelModel }): JSX.Element {
  const [, redraw] = useState({});
  useLayoutEffect(() => model.subscribe(() => redraw({})), [model]);
  return (
    <ModelContext.Provider value={model}>
      <div
        class="logtree"
        tabIndex={-1}
        data-theme={model.ui.theme}
        style={sizeStyles(model.preferences.sizes)}
      >
        <h1 class="visually-hidden">Logtree</h1>
        <OpenedFilesBar />
        <HitsOf query={model.ui.query}>
          {model.sources.length || model.store.entries.length ? <Panes /> : <NoSource />}
        </HitsOf>
        <Notices />
        <ActiveSettings />
        <Keys />
        <DropZone />
        <MenuHost />
      </div>
    </ModelContext.Provider>
  );
}
