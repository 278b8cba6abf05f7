import { requireBrowsers } from "../browsers/find.js";
import { installAndBuild, runTests } from "./prepare.js";

installAndBuild();
requireBrowsers();
runTests(["unit", "e2e"]);
