// Turns the sections of a logging INI file into the dictionary that `configure` takes.
import { ROOT } from "../../../shared/logger-names.js";
import { type Bag, isObject } from "../../../shared/values.js";
import { instantiate } from "../build.js";
import { findClass, HANDLERS } from "../classes.js";
import type { ConfigProblem } from "../schema.js";
import type { IniFile } from "./ini-file.js";
import type { Section } from "./sections.js";

export interface Translation {
  config: Bag;
  /** Gives a problem of the dictionary its section and line. */
  place(problem: ConfigProblem): ConfigProblem;
}

const withoutMissing = (fields: Bag): Bag =>
  Object.fromEntries(Object.entries(fields).filter(([, value]) => value != null));

/** The sections that `[loggers]`, `[handlers]` or `[formatters]` lists, by name. */
function listed(file: IniFile, kind: string): [name: string, section: Section][] {
  const list = file.section(`${kind}s`);
  if (!list) return [];
  if (!list.options.has("keys")) file.fail(list, "keys", "needs keys");
  return [...new Set(file.words(list, "keys"))].flatMap((name) => {
    const section = file.section(`${kind}_${name}`);
    if (!section) file.fail(list, "keys", `there is no section [${kind}_${name}]`);
    return section ? [[name, section]] : [];
  });
}

function readFormatter(file: IniFile, section: Section): Bag {
  return withoutMissing({
    class: file.word(section, "class"),
    format: file.raw(section, "format"),
    datefmt: file.raw(section, "datefmt"),
    style: file.raw(section, "style"),
    validate: file.word(section, "validate"),
    defaults: file.literal(section, "defaults", file.raw(section, "defaults") ?? ""),
  });
}

function readArguments(file: IniFile, section: Section): [args: unknown[], kwargs: Bag] {
  // `(sys.stdout)` lacks the comma that would make it a tuple, but can mean nothing else.
  const args = [file.literal(section, "args") ?? []].flat();
  const kwargs = file.literal(section, "kwargs") ?? {};
  if (isObject(kwargs) && !Array.isArray(kwargs)) return [args, kwargs];
  file.fail(section, "kwargs", "must be a dictionary, such as {'delay': True}");
  return [args, {}];
}

/** The class and its options. */
function readRecipe(file: IniFile, section: Section): Bag {
  const name = file.word(section, "class") ?? "";
  const own = Object.hasOwn(file.classes, name) && file.classes[name];
  const known = own ? undefined : findClass(name, HANDLERS);
  // The arguments of a class that is not known would only add errors to the one that matters.
  if (!known && typeof own !== "function") return { class: name || undefined };
  const before = file.problems.length;
  const [args, kwargs] = readArguments(file, section);
  const { positional = "" } = known ?? {};
  const names = positional.split(" ").filter(Boolean);
  if (known && args.length > names.length)
    file.fail(
      section,
      "args",
      `${name} takes at most ${names.length} arguments: ${names.join(", ")}`,
    );
  const twice = names.slice(0, args.length).find((each) => Object.hasOwn(kwargs, each));
  if (twice) file.fail(section, "kwargs", `${twice} is in args too`);
  // It stands in, so that the loggers that name it are not reported too.
  if (file.problems.length > before) return { class: "NullHandler" };
  if (!known) {
    const all = args.length && !Object.keys(kwargs).length ? args : [...args, kwargs];
    return { "()": () => instantiate(own as () => unknown, all) };
  }
  const options = withoutMissing({
    ...Object.fromEntries(args.map((value, at) => [names[at], value])),
    ...kwargs,
  });
  const target = names.includes("target") && file.word(section, "target");
  return { ...options, ...(target && { target }), class: name };
}

function readHandler(file: IniFile, section: Section): Bag {
  const common = { level: file.word(section, "level"), formatter: file.word(section, "formatter") };
  return { ...readRecipe(file, section), ...withoutMissing(common) };
}

function readLogger(file: IniFile, section: Section, isRoot: boolean): Bag {
  return withoutMissing({
    level: file.word(section, "level"),
    handlers: file.words(section, "handlers"),
    propagate: isRoot ? undefined : (file.word(section, "propagate") ?? true),
  });
}

export function translate(file: IniFile): Translation {
  const places = new Map<string, Section>();
  const readAll = (kind: string, read: (file: IniFile, section: Section) => Bag): Bag =>
    Object.fromEntries(
      listed(file, kind).map(([name, section]) => {
        places.set(`${kind}s.${name}`, section);
        return [name, read(file, section)];
      }),
    );
  if (!file.section("loggers"))
    file.problems.push({
      path: "",
      message: "there is no [loggers] section, so this is no logging INI file",
    });
  const config = {
    formatters: readAll("formatter", readFormatter),
    handlers: readAll("handler", readHandler),
  };

  const loggers = new Map<string, Bag>();
  const isRoot = (key: string): boolean => key.toLowerCase() === ROOT;
  // The root comes first, and a later section for the same logger goes on top of an earlier one.
  for (const [key, section] of listed(file, "logger").sort(([a], [b]) => +isRoot(b) - +isRoot(a))) {
    const qualname = isRoot(key) ? ROOT : file.text(section, "qualname");
    if (qualname === undefined && !section.options.has("qualname"))
      file.fail(section, "qualname", "needs qualname, the logger's name");
    const name = qualname?.replace(/\s[#;].*/, "").trim() || ROOT;
    places.set(`loggers.${name}`, section);
    loggers.set(name, { ...loggers.get(name), ...readLogger(file, section, name === ROOT) });
  }

  function place({ path, message }: ConfigProblem): ConfigProblem {
    const owners = [...places.keys()].filter((each) => `${path}.`.startsWith(`${each}.`));
    const [owner = ""] = owners.sort((a, b) => b.length - a.length);
    const section = places.get(owner);
    if (!section) return { path, message };
    const key = /^\w*/.exec(path.slice(owner.length + 1))?.[0] ?? "";
    // What a class objects to came from its arguments, or for a formatter from its format.
    const keys = [
      key.toLowerCase(),
      ...(owner.startsWith("formatters") ? ["format"] : ["args", "kwargs"]),
    ];
    const given = keys.find((each) => section.options.has(each));
    return {
      ...file.placeOf(section, given),
      message: key && given !== key ? `${key}: ${message}` : message,
    };
  }
  return { config: { ...config, loggers: Object.fromEntries(loggers) }, place };
}
