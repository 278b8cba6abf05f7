import { until } from "../../../scripts/browsers/until.js";
import { useInput } from "./input.js";

export const levelControl = (logger, source = "top") =>
  `[data-source^="${source}"] select[aria-label="Level of ${logger}"]`;
export const labelled = (label) => `[aria-label="${label}"]`;

/** What a user does in the panel and sees there. */
export function usePanel(tab) {
  const present = (selector) =>
    until(selector, () => tab.inPanel((css) => !!document.querySelector(css), selector));
  const texts = (selector) =>
    tab.inPanel(
      (css) => [...document.querySelectorAll(css)].map((each) => each.textContent.trim()),
      selector,
    );
  /** Waits for the control, and for a select until it offers the value. */
  const set = (selector, value) => {
    const choose = (css, next) => {
      const control = document.querySelector(css);
      if (control.options && ![...control.options].some((option) => option.value === next))
        return false;
      control.value = next;
      for (const type of ["input", "change"])
        control.dispatchEvent(new Event(type, { bubbles: true }));
      return true;
    };
    return until(`${selector} to take "${value}"`, () => tab.inPanel(choose, selector, value));
  };
  /** A trusted click on the last element that matches and contains `text`. */
  const click = async (selector, text = "") => {
    const mark = (css, wanted) => {
      document.querySelector("[data-click]")?.removeAttribute("data-click");
      const element = [...document.querySelectorAll(css)].findLast((each) =>
        each.textContent.includes(wanted),
      );
      element?.setAttribute("data-click", "");
      element?.scrollIntoView({ block: "nearest" });
      return !!element;
    };
    await until(
      `a click on ${selector} "${text}"`,
      async () =>
        (await tab.inPanel(mark, selector, text)) && (await tab.click("[data-click]"), true),
    );
  };
  return {
    ...useInput(tab),
    present,
    texts,
    set,
    click,
    text: async (selector = ".logtree") => (await texts(selector)).join("\n"),
    messages: () => texts('[aria-label="Records"] .message'),
    loggers: () =>
      tab.inPanel(() =>
        [...document.querySelectorAll("[role=treeitem]")].map((row) => row.dataset.logger),
      ),
    sources: () =>
      tab.inPanel(() =>
        [...document.querySelectorAll('[aria-level="1"]')].map((row) => row.dataset.source),
      ),
    setLevel: (logger, level, source) => set(levelControl(logger, source), level),
    selectLogger: (logger) => click(`[data-logger="${logger}"] .name`),
    /** The level that a logger's control shows, and who set it if it is the logger's own. */
    levelShown: async (logger) => (await texts(`[data-logger="${logger}"] .effective`)).join(),
    /** Chooses an item in the menu of a logger in the tree. */
    async loggerMenu(logger, item) {
      await click(`[data-logger="${logger}"] [data-action=menu]`);
      await click(".menu button", item);
    },
    selectRecord: (text) => click('[aria-label="Records"] .message', text),
    search: (query) => set(labelled("Search records"), query),
    show: (view) => click("[role=tab]", view),
    press: (text) => click("button", text),
    async option(text) {
      await click(labelled("Options"));
      await click("label", text);
      await click(labelled("Options"));
    },
    async open(name, content) {
      await present("input[type=file]");
      await tab.inPanel(
        (fileName, text) => {
          const transfer = new DataTransfer();
          transfer.items.add(new File([text], fileName));
          const input = document.querySelector("input[type=file]");
          input.files = transfer.files;
          input.dispatchEvent(new Event("change", { bubbles: true }));
        },
        name,
        content,
      );
    },
  };
}
