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

const STATUSES: Record<TabStatus, Advice> = {
  "no-library": [
    "No Logtree on this page",
    "Add the library to your app, and its loggers will appear here.",
  ],
  "needs-reload": [
    "This tab needs a reload",
    "It was open before the extension was installed or updated. If reloading does not help, allow Logtree's site access in the browser's extension settings. The browser's own pages cannot be inspected.",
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
        {reload && (
          <button type="button" onClick={reload}>
            Reload the tab
          </button>
        )}
        <ImportButton hasText />
      </p>
    </Empty>
  );
}
