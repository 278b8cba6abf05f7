import { captureLoglevel, setLevels } from "logtree";
import "./collect.js";

const { default: loglevel } = await import(process.argv[2]);
const early = loglevel.getLogger("early");
const factory = loglevel.methodFactory;
loglevel.methodFactory = (...args) => {
  const raw = factory(...args);
  return (first, ...rest) => raw(`plugin ${first}`, ...rest);
};
loglevel.setLevel("warn");
const undo = captureLoglevel(loglevel);

early.debug("hidden");
setLevels("loglevel.early=debug");
early.debug("%cpassword: %s", "color: red", "sesame");
const late = loglevel.getLogger("late");
late.setLevel("info");
late.info("own level");
loglevel.disableAll();
loglevel.error("silenced");
loglevel.enableAll();
loglevel.debug("root");
undo();
late.info("undone");
