import { requireBrowsers } from "./browsers/find.js";
import { installAndBuild, runTests } from "./project.js";

installAndBuild();
requireBrowsers();
runTests(["unit", "package", "e2e"]);
