async function destructured() {
  // eslint-disable-next-line no-constant-condition -- what a build makes of a test of its mode
  if (false) await import("./only-in-development.js");
  const { debounce } = await import(/* webpackChunkName: "tools" */ "lodash-es");
  return debounce;
}

const member = async () => (await import(/* webpackChunkName: "tools" */ "lodash-es")).once;
const called = async () => (await import(/* webpackChunkName: "tools" */ "lodash-es")).sum([1]);

Promise.all([destructured(), member(), called()]).then((values) =>
  console.log(values.map((value) => typeof value).join()),
);
