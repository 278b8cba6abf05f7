// Vitest's own JSON reporter leaves out unhandled errors, which a library must not cause either.
import { writeFileSync } from "node:fs";
import { basename } from "node:path";

export const RESULTS_FILE = "results.json";

const describeErrors = (errors = []) =>
  errors.map(({ message, diff }) => [message, diff].filter(Boolean).join("\n")).join("\n");

/** The errors of a file that did not load, or of a hook, belong to no test. */
function failureOf(id, errors) {
  return errors.length > 0 ? [{ id, state: "failed", error: describeErrors(errors) }] : [];
}

function resultsOf(module) {
  const file = basename(module.moduleId);
  const tests = [...module.children.allTests()].map((test) => {
    const { state, errors } = test.result();
    return { id: `${file} > ${test.fullName}`, state, error: describeErrors(errors) };
  });
  const suites = [...module.children.allSuites()].flatMap((suite) =>
    failureOf(`${file} > ${suite.fullName}`, suite.errors()),
  );
  return [...failureOf(file, module.errors()), ...suites, ...tests];
}

export default class ResultsReporter {
  onTestRunEnd(modules, unhandledErrors) {
    const results = [
      ...modules.flatMap(resultsOf),
      ...failureOf("unhandled errors", unhandledErrors),
    ];
    writeFileSync(RESULTS_FILE, JSON.stringify(results, null, 2));
  }
}
