import { requireBrowsers, requireWebKit } from "../browsers/find.js";
import { installAndBuild, runTests } from "./prepare.js";

installAndBuild();
requireBrowsers();
requireWebKit();
runTests(["toolchains"]);
