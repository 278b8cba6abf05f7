// logtree-ignore-file
export async function optedOut(report) {
  report(await "opted out");
}
