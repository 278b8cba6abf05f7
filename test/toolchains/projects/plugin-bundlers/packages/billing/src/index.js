import { getLogger } from "logtree";

export const log = getLogger(import.meta);
