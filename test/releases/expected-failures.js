// The released tests that may fail on today's build. There are only two good reasons: a wrong result
// was corrected, or the test reaches into internals. Any other failure is a break, so fix the source.
//
// A test's id is "file > suite > test". The suite fails if a listed test passes or does not exist.

const INI_FILES_WITH_A_FILE_HANDLER = [
  1, 2, 3, 4, 5, 6, 8, 10, 13, 15, 17, 18, 19, 20, 21, 26, 27, 29, 30, 32, 33, 35, 38, 39, 42, 43,
  45, 47, 48, 50, 51, 52, 53, 54, 55, 58,
];
const DICTIONARIES_WITH_A_FILE_HANDLER = [
  1, 2, 3, 6, 8, 9, 11, 12, 15, 17, 18, 19, 20, 21, 22, 23, 24, 25, 29, 31, 35, 37, 39, 41, 42, 43,
  45, 46, 48, 53, 56,
];
const PLUGIN_PROGRAMS = [
  "plain awaits",
  "arrows and methods",
  "rejection into catch and finally",
  "for await",
  "generators driven by hand and delegated",
  "await using",
  "hoisting and directives",
  "top-level await",
];

const CONSOLE_TESTS = [
  "loggers.test.js > the console > with no handler, a DEBUG that was turned on is printed where Chromium shows it",
  "loggers.test.js > the console > text cannot style it, colour it or forge a line",
];
const CAPTURE_TEST =
  "captureConsole > without passthrough, only the redacted record is printed, and functions are not called";
const API_TEST =
  "package.test.js > the public API is the listed one; after adding to it, run npm test -- package --update";

/**
 * Each entry has a `reason`, and the ids of its `tests` by release. `passesInPage` marks tests that
 * use Node to stand in for a page. They must still pass with the library that a page gets.
 * `inBrowsers` marks tests of a release's test/e2e folder.
 */
const EXPECTED_FAILURES = [
  {
    reason: `Corrected: Node's console got a browser's arguments, which a terminal showed with no time
      and with shallow objects. It now gets one readable string.`,
    passesInPage: true,
    tests: {
      "33c6b80": [...CONSOLE_TESTS, `capture.test.js > ${CAPTURE_TEST}`],
      "1d90c44": [
        ...CONSOLE_TESTS,
        `capture-console.test.js > ${CAPTURE_TEST}`,
        "record-ways.test.js > a captured error releases held records to the console, and is not printed twice itself",
        "rewind.test.js > the trail > is marked in JSON lines, CLEF, OTLP and the console",
      ],
    },
  },
  {
    reason: `Corrected: in Node, a record lost its scope after an await unless the build plugin had
      rewritten the code. AsyncLocalStorage now carries the scope.`,
    passesInPage: true,
    tests: {
      "33c6b80": [
        "scopes.test.js > after an await a record has no scope, until run or bind re-enters it",
        ...PLUGIN_PROGRAMS.map(
          (program) =>
            `vite-plugin.test.js > ${program}: the order is unchanged, and each step has its own scope`,
        ),
        "vite-plugin.test.js > a function that cannot be rewritten still runs, in no scope rather than a wrong one",
        "vite-plugin.test.js > with dependencies undefined, they see the scope undefined",
      ],
    },
  },
  {
    reason: `Corrected: log("connected", url) lost its first word, which was taken for a level. Only
      another scheme's level or a near miss of ours is a level now, and "lowd" is neither.`,
    tests: {
      "33c6b80": [
        "loggers.test.js > levels > log() with an unknown level keeps the record and says so",
      ],
    },
  },
  {
    reason: `Corrected: the plugin rewrote the argument of any function called getLogger, which broke
      other libraries' functions of that name. This test's getLogger is not Logtree's.`,
    tests: {
      "33c6b80": [
        "vite-plugin.test.js > loggers are named after their modules, and the source map still points home",
      ],
    },
  },
  {
    reason: "Corrected: a handler's trail left out the records that its own level had turned away.",
    tests: {
      "1d90c44": [
        "rewind.test.js > the trail > goes first, once and in order, with its own time, whatever the handler's level",
      ],
    },
  },
  {
    reason: `Corrected: a generated value was logged in full under any name with a harmless ending,
      such as STORAGE_KEY or ROUTING_KEY.`,
    tests: { "1d90c44": ["redaction-rules.test.js > the names like 'nextPageToken'"] },
  },
  {
    reason: `Internals: it compares the text of the declarations, so any addition fails it.
      exports.test.js checks instead that nothing was removed.`,
    tests: { "33c6b80": [API_TEST], "1d90c44": [API_TEST] },
  },
  {
    reason: `Internals: it reads every file of dist/lib, where the build plugins now import Node's own
      modules. The next release's version of the test reads only what runs in a page.`,
    tests: {
      "33c6b80": ["package.test.js > the library imports no package and evaluates no text"],
    },
  },
  {
    reason: `Internals: they see what a file handler writes by mocking page-lib/files/queue.ts, which
      is not a module of the build.`,
    tests: {
      "1d90c44": [
        ...INI_FILES_WITH_A_FILE_HANDLER.map(
          (number) =>
            `config-conformance.test.js > INI file ${number} routes and prints as in CPython`,
        ),
        ...DICTIONARIES_WITH_A_FILE_HANDLER.map(
          (number) => `config-conformance.test.js > dictionary ${number} does, and as YAML too`,
        ),
        "config-files.test.js > fileConfig > reads a file that it shares with another program",
        "config-files.test.js > JSON may have comments, trailing commas, a $schema and numbers as text",
        "config-python.test.js > a rotating file deletes and wipes only what CPython's would",
        "python-habits.test.js > each task gets a file named after its id and the month",
      ],
    },
  },
];

/** The names of the releases that the list mentions. */
export const LISTED_RELEASES = EXPECTED_FAILURES.flatMap(({ tests }) => Object.keys(tests));

/** Returns the id, the reason and the marks for each listed test of a release. */
export const expectedFailuresOf = (release) =>
  EXPECTED_FAILURES.flatMap(({ tests, ...entry }) =>
    (tests[release.name] ?? []).map((id) => ({ id, ...entry })),
  );
