import type { JSX } from "preact";
import { version } from "../../../package.json";
import type { TabStatus } from "../../relay-messages.js";
import type { Source } from "../model/page/source.js";
import { useStores } from "./context.js";
import { Empty } from "./controls.js";
import { ImportButton } from "./records/import-button.js";

type Advice = [title: string, advice: string];

export const REFUSALS: Record<NonNullable<Source["refusal"]>, Advice> = {
  disabled: [
    "This page has turned the panel off",
    "Remove its call to configureDevtools({ enabled: false }) to inspect it.",
  ],
  "old-library": [
    "The versions do not match",
    "The page's logtree package is too old for this panel. Upgrade the package.",
  ],
  "old-panel": [
    "The versions do not match",
    "The page's logtree package is newer than this panel. Upgrade the extension.",
  ],
};

const CHECK_SERVER =
  "If this is your app, check that its dev server is running, and reload the tab.";
const ALLOW_FILES =
  "Allow access to files in the browser's settings for the extension and reload the tab, or serve the page over HTTP.";
/** For when the browser does not tell an extension which it is. */
const FAILED_OR_OFF_LIMITS = "The page did not load, or is closed to extensions";

/** A reload changes nothing about these. */
const LASTING: (TabStatus | undefined)[] = ["blank", "off-limits", "paused"];

export const STATUSES: Record<TabStatus, Advice> = {
  "no-library": [
    "No Logtree on this page",
    "Add the library to your app, and its loggers will appear here.",
  ],
  blank: ["This tab is blank", "Open your app in it, and its loggers will appear here."],
  loading: ["The page is loading", "Its loggers will appear here once it imports Logtree."],
  paused: [
    "The page is paused in the debugger, or busy",
    "Its loggers and records will appear when it runs again.",
  ],
  "load-failed": ["The page did not load", CHECK_SERVER],
  "needs-reload": [
    "This tab needs a reload",
    "It was open before the extension was installed or updated.",
  ],
  "no-file-access": ["Logtree has no access to local files", ALLOW_FILES],
  "off-limits": [
    "Extensions cannot run on this page",
    "The browser keeps them out of its own pages and viewers, such as about:blank, its extension store, and sites that a policy protects. Open your app in this tab.",
  ],
  "failed-or-off-limits": [FAILED_OR_OFF_LIMITS, CHECK_SERVER],
  "failed-or-no-file-access": [
    FAILED_OR_OFF_LIMITS,
    `${CHECK_SERVER} If it is a file: address, Logtree has no access to local files. ${ALLOW_FILES}`,
  ],
  "no-permission": [
    "Logtree has no permission for this site",
    "Open the browser's extension settings, allow Logtree to access this site, and reload the tab.",
  ],
};

const INSTALL = `npm install && npm pack   # in a clone of Logtree
npm install path/to/logtree-${version}.tgz   # in your app`;

const FIRST_RESULT = 'import { captureConsole } from "logtree"; captureConsole();';

function GettingStarted(): JSX.Element {
  return (
    <>
      <pre>{INSTALL}</pre>
      <p>
        For a first result, this one line turns the app's console calls into records. Warnings and
        errors show at once, and the rest when you lower the level here.
      </p>
      <pre>{FIRST_RESULT}</pre>
    </>
  );
}

export function NoSource(): JSX.Element {
  const { status, refusal, reload } = useStores().pages;
  const [title, advice] = refusal
    ? REFUSALS[refusal]
    : status
      ? STATUSES[status]
      : ["Looking for Logtree…", ""];
  return (
    <Empty title={title}>
      <p>{advice}</p>
      {!refusal && status === "no-library" && <GettingStarted />}
      <p class="row">
        {reload && (refusal || !LASTING.includes(status)) && (
          <button type="button" onClick={reload}>
            Reload the tab
          </button>
        )}
        <ImportButton hasText />
      </p>
    </Empty>
  );
}
