// What the drivers of Chromium and Firefox both offer.
import type { KeyInput } from "puppeteer-core";

/** A value that crosses a browser's remote protocol, or belongs to a browser's internals. */
// eslint-disable-next-line @typescript-eslint/no-explicit-any
export type Untyped = any;

export type BrowserName = "chromium" | "firefox";

/** A function, or its source. It is sent as text, so it sees only its arguments. */
export type Script = string | ((...args: Untyped[]) => unknown);

/** A place in the panel, in CSS pixels. */
export interface Point {
  x: number;
  y: number;
}

export type PointerAction = "down" | "move" | "up";
export type PointerStep = [PointerAction, Point];

/** A tab and its real DevTools. Selectors and input are the panel's, and input is trusted. */
export interface Tab {
  goto(url: string): Promise<void>;
  reload(): Promise<unknown>;
  close(): Promise<void>;
  inPage(fn: Script, ...args: unknown[]): Promise<Untyped>;
  inPanel(fn: Script, ...args: unknown[]): Promise<Untyped>;
  /** Opens DevTools on the Logtree panel. */
  openDevTools(): Promise<void>;
  /** Opens a new DevTools on its Console. The panel does not load until `openDevTools`. */
  openConsole(): Promise<void>;
  closeDevTools(): Promise<void>;
  /** Whether the page has stopped at a breakpoint, and DevTools has switched to its debugger. */
  isPaused(): Promise<boolean>;
  /** Lets a page go on that has stopped in the debugger. */
  resume(): Promise<void>;
  /** Loads the panel anew from the extension's files, and opens DevTools if it is closed. */
  reloadPanel(): Promise<void>;
  /** Loads a page, and then a new panel. */
  inspect(url: string): Promise<void>;
  /** Ends the panel and the page. */
  reset(): Promise<void>;
  click(selector: string): Promise<void>;
  type(selector: string, text: string): Promise<void>;
  press(selector: string, key: KeyInput): Promise<void>;
  key(key: KeyInput, modifiers?: KeyInput[]): Promise<void>;
  mouse(
    action: PointerAction,
    point: Point,
    options?: { button?: "left" | "right"; modifiers?: KeyInput[] },
  ): Promise<void>;
  touch(steps: PointerStep[], gapMs?: number): Promise<void>;
  screenshot(path: string): Promise<unknown>;
  /** Docks DevTools to the right for a tall panel, and below for a wide one. */
  resizePanel(width: number, height: number): Promise<void>;
  setTheme(theme: "light" | "dark"): Promise<void>;
  /** Bytes in use after a collection. Chromium only. */
  heap?(where: "page" | "panel"): Promise<number>;
  /** The id of the DevTools tab that is showing. Chromium only. */
  selectedTool?(): Promise<string>;
}

export interface Browser {
  tab: Tab;
  newTab(): Promise<Tab>;
  /** Installs another extension, and returns a function that removes it. */
  install(path: string): Promise<() => Promise<unknown>>;
  /** Loads the extension anew from its folder. Close DevTools first. */
  reloadExtension(): Promise<void>;
  /**
   * Makes the browser as it was at its launch: one empty tab, nothing in the extension's storage,
   * and DevTools in its first place and theme.
   */
  restore(): Promise<void>;
  stopBackground(): Promise<unknown>;
  /** Takes away the extension's permission for all sites. Firefox only. */
  withdrawSiteAccess?(): Promise<void>;
  close(): Promise<void>;
}

export interface LaunchOptions {
  executable: string;
  profile: string;
  /** The folder of the built extension. */
  extension: string;
  downloads: string;
  headless: boolean;
}

export interface Marionette {
  send(command: string, parameters?: object): Promise<Untyped>;
  close(): void;
}

// These exist only for the functions that firefox.js runs in Firefox's own window.
declare global {
  const ChromeUtils: Untyped, Services: Untyped, WebExtensionPolicy: Untyped, gBrowser: Untyped;
  interface Window {
    driven: Untyped;
    windowUtils: Untyped;
    mozInnerScreenX: number;
    mozInnerScreenY: number;
  }
}
