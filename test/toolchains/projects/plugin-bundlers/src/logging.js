export { getLogger } from "logtree";
