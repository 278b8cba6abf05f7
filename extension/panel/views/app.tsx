import type { JSX } from "preact";
import { useLayoutEffect, useState } from "preact/hooks";
import type { PanelModel } from "../model/panel-model.js";
import { ActiveSettings, Notices } from "./banners.js";
import { ModelContext } from "./context.js";
import { MenuHost } from "./menu.js";
import { NoSource } from "./no-source.js";
import { HitsOf } from "./search/hits.js";
import { Tabs } from "./tabs.js";
import { TreePane } from "./tree/tree-pane.js";

export function App({ model }: { model: PanelModel }): JSX.Element {
  const [, redraw] = useState({});
  useLayoutEffect(() => model.subscribe(() => redraw({})), [model]);
  const hasSource = model.sources.length > 0;
  return (
    <ModelContext.Provider value={model}>
      <div class="logtree" data-theme={model.ui.theme}>
        <h1 class="visually-hidden">Logtree</h1>
        {hasSource || model.store.entries.length ? (
          <div class="panes">
            <section class="tree-pane" aria-label="Logger tree">
              {hasSource ? <TreePane /> : <NoSource />}
            </section>
            <HitsOf query={model.ui.query}>
              <Tabs />
            </HitsOf>
          </div>
        ) : (
          <NoSource />
        )}
        <Notices />
        <ActiveSettings />
        <MenuHost />
      </div>
    </ModelContext.Provider>
  );
}
