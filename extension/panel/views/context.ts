import { createContext } from "preact";
import { useContext } from "preact/hooks";
import type { PanelModel } from "../model/panel-model.js";

export const ModelContext = createContext<PanelModel | undefined>(undefined);

export const useModel = (): PanelModel => useContext(ModelContext) as PanelModel;
