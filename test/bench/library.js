import { usePanel } from "../e2e/support/panel.js";
import { figure, heading } from "./report.js";
import { coreBundle, SIZE_CEILING } from "./size.js";

const bench = (tab, name, ...args) =>
  tab.inPage((key, values) => window.bench[key](...values), name, args);

async function disabled({ tab }) {
  const report = async (title, shape, target) => {
    heading(title);
    const times = await bench(tab, "disabledCalls", shape);
    for (const [name, time] of Object.entries(times)) {
      figure(
        `${name} (${time.toFixed(1)} ns)`,
        time / times["empty method"],
        "x",
        name.startsWith("Logtree, depth") ? target : undefined,
      );
    }
    const inScope = times["Logtree, in a scope with levels"] / times["Logtree, depth 3"];
    figure("in a scope / outside one", inScope, "x", 3);
  };
  await report("A disabled call, from rotating call sites", "rotating", 1.2);
  await report(
    "The same inlined into one loop, where an empty method is no call at all",
    "inlined",
  );
  await tab.openDevTools();
  await report("From rotating call sites, with the panel attached and Rewind on", "rotating");
}

async function lines({ tab, name: browser }) {
  for (const [title, target] of await bench(tab, "lineCases")) {
    heading(`${title}, to a JSON line in ${browser}`);
    const times = await bench(tab, "jsonLines", title);
    for (const [name, time] of Object.entries(times)) {
      const isJudged = name === "Logtree, all redaction" && browser === "chromium";
      const ratio = time / times["pino, one key"];
      figure(`${name} (${Math.round(time)} ns)`, ratio, "x", isJudged ? target : undefined);
    }
  }
}

async function rewind({ tab }) {
  heading("A hidden call with three short fields");
  const { emitted, kept } = await bench(tab, "keptCalls");
  figure(
    `kept (${Math.round(kept)} ns) / a JSON line (${Math.round(emitted)} ns)`,
    kept / emitted,
    "x",
    1 / 3,
  );
  heading("A million hidden calls a second");
  const unkept = await bench(tab, "floodShare", false);
  figure("the calls themselves", 100 * unkept, "%");
  figure("keeping, for rewind()", 100 * ((await bench(tab, "floodShare", true)) - unkept), "%", 3);
  await tab.openDevTools();
  await usePanel(tab).present(".reach");
  figure("keeping, for a panel", 100 * ((await bench(tab, "floodShare", false)) - unkept), "%", 3);
  console.log(`  The panel says: ${await usePanel(tab).text(".reach")}`);
}

async function registered({ tab }) {
  heading("A request, with registered secrets");
  for (const count of [1, 1000]) {
    const times = await bench(tab, "jsonLines", "A request: method, URL, status, date", count);
    figure(`${count} registered`, times["Logtree, all redaction"], "ns");
  }
}

async function strings({ tab }) {
  heading("Redacting long strings: ten times the input");
  const results = Object.entries(await bench(tab, "longStrings"));
  const worst = (score) => results.toSorted(([, a], [, b]) => score(b) - score(a)).slice(0, 3);
  const growth = ({ short, long }) => (10 * long) / short;
  for (const [unit, times] of worst(growth))
    figure(
      `worst growth of ${results.length} inputs: ${JSON.stringify(unit)}`,
      growth(times),
      "x",
      12,
    );
  for (const [unit, { long }] of worst((times) => times.long))
    figure(`slowest: ${JSON.stringify(unit)}`, long, "ns/char");
  figure("prose", results[0][1].long, "ns/char");
}

async function awaits({ tab }) {
  heading("One await");
  const { plain, carried } = await bench(tab, "awaits");
  figure("without the plugin", plain, "ns");
  figure("with the plugin", carried, "ns");
}

async function heap({ tab }) {
  heading("The page's heap with no panel");
  const logMillion = () => {
    window.logtree.setFallbackHandler(new window.logtree.NullHandler());
    const log = window.logtree.getLogger("heap");
    for (let n = 0; n < 1e6; n++) log.error("order %d paid", n, { n, [`key${n % 50_000}`]: true });
  };
  for (let millions = 1; millions <= 10; millions++) {
    await tab.inPage(logMillion);
    if ([1, 5, 10].includes(millions))
      figure(`after ${millions} million records`, (await tab.heap()) / 1e6, "MB");
  }
}

/** Each is the source of a function that makes the values of log call number `n`. */
const LARGE_RECORDS = {
  "a 40 kB state": `(n) => ({ items: Array.from({ length: 500 }, (_, id) => ({ id, name: "item " + n + " " + id, price: id + 0.5, tags: ["a", "b"], stock: { left: n } })) })`,
  "a 90 kB text outside Latin-1": `(n) => ({ text: (n + " слово ").repeat(10_000) })`,
  "a piece of a 1 MB text": `(n) => ({ piece: (n + " word").repeat(150_000).toUpperCase().slice(0, 40) })`,
  "2,000 empty Maps": `() => ({ maps: Array.from({ length: 2000 }, () => new Map()) })`,
  "an error thrown beside 1 MB": `(n) => { const near = new Array(125_000).fill(n); return { near: () => near, make() { return new Error("no"); } }.make(); }`,
};

async function retained({ tab }) {
  heading("What the page keeps of 1,000 large records, with no panel");
  for (const [name, source] of Object.entries(LARGE_RECORDS)) {
    await tab.inPage(() => (window.logtree.reset(), window.logtree.setFallbackHandler(null)));
    const before = await tab.heap();
    await tab.inPage(`() => {
      for (let n = 0; n < 1000; n++) window.logtree.getLogger("heap").warning("state", (${source})(n));
    }`);
    figure(name, ((await tab.heap()) - before) / 1e6, "MB", 8);
  }
}

async function files({ tab, name }) {
  heading(`From a log call until it is in its file, in ${name}`);
  for (const [size, time] of Object.entries(await bench(tab, "appends")))
    figure(`a file of ${size} MB`, time, "ms");
}

async function size() {
  heading("An app that only calls getLogger");
  figure("min+gzip", (await coreBundle()).bytes, "bytes", SIZE_CEILING);
}

export const LIBRARY_CASES = {
  disabled,
  lines,
  rewind,
  registered,
  strings,
  awaits,
  heap,
  retained,
  files,
  size,
};
