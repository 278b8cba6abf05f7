// `npm run lint` runs this beside ESLint, whose rules for cycles do not follow `import type`.
export default {
  forbidden: [
    {
      name: "no-import-cycle",
      comment: "Move what both files need to a third. Shared types belong in page-lib/types/.",
      severity: "error",
      from: {},
      to: { circular: true },
    },
    {
      name: "no-unresolved-import",
      comment: "An import that cannot be followed could hide a cycle.",
      severity: "error",
      from: {},
      to: { couldNotResolve: true, path: "^\\." },
    },
  ],
  options: { tsPreCompilationDeps: true, doNotFollow: { path: "node_modules" } },
};
