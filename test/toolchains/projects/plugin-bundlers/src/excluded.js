export async function excluded(report) {
  report(await "excluded");
}
