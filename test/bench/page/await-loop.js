export default async function loop(calls) {
  let sum = 0;
  for (let n = 0; n < calls; n++) sum += await 1;
  return sum;
}
