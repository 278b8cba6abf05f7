import { requireBrowsers, requireClickHouse, requireWebKit } from "./browsers/find.js";
import { installAndBuild, runTests } from "./project.js";

installAndBuild();
requireBrowsers();
requireWebKit();
requireClickHouse();
runTests(["toolchains"]);
