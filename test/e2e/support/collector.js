import { buffer } from "node:stream/consumers";
import { gunzipSync } from "node:zlib";

/**
 * An endpoint that gives the planned answers in turn, then 200. `"stall"` never answers.
 * The plan may also be a function of the request.
 */
export function addCollector(site, plan = []) {
  const requests = [];
  const url = site.route(async (request, response) => {
    const { headers, method } = request;
    const time = Date.now();
    const bytes = await buffer(request);
    const body = String(headers["content-encoding"] === "gzip" ? gunzipSync(bytes) : bytes);
    const seen = { headers, method, time, body, size: bytes.length };
    const answer = (typeof plan === "function" ? plan(seen) : plan.shift()) ?? [200];
    requests.push({ ...seen, status: answer[0] });
    if (answer !== "stall") response.writeHead(answer[0], answer[1]).end(answer[2]);
  });
  const accepted = () => requests.filter(({ status }) => status === 200).map(({ body }) => body);
  const records = () =>
    accepted().flatMap((body) =>
      body
        .trim()
        .split("\n")
        .map((line) => JSON.parse(line)),
    );
  const isLoss = ({ name }) => name === "logtree.losses";
  return {
    url,
    requests,
    accepted,
    records,
    messages: () =>
      records()
        .filter((record) => !isLoss(record))
        .map(({ message }) => message),
    /** What `reportLosses` has told it, by reason. */
    losses() {
      const sums = {};
      for (const { extra } of records().filter(isLoss))
        sums[extra.lossReason] = (sums[extra.lossReason] ?? 0) + extra.lostRecords;
      return sums;
    },
  };
}
