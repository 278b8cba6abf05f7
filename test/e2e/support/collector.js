import { text } from "node:stream/consumers";

/** An endpoint that gives the planned answers in turn, then 200. `"stall"` never answers. */
export function addCollector(site, plan = []) {
  const requests = [];
  const url = site.route(async (request, response) => {
    const seen = { headers: request.headers, time: Date.now(), body: await text(request) };
    const answer = plan.shift() ?? [200];
    requests.push({ ...seen, status: answer[0] });
    if (answer !== "stall") response.writeHead(answer[0], answer[1]).end(answer[2]);
  });
  const accepted = () => requests.filter(({ status }) => status === 200).map(({ body }) => body);
  return {
    url,
    requests,
    accepted,
    messages: () =>
      accepted().flatMap((body) =>
        body
          .trim()
          .split("\n")
          .map((line) => JSON.parse(line).message),
      ),
  };
}
