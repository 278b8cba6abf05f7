// Requests, responses and events, as the platform makes them.
import { once } from "node:events";
import http from "node:http";
import http2 from "node:http2";
import { describe, expect, onTestFinished, test } from "vitest";
import "../../page-lib/node/index.js";
import { random } from "./corpus/random.js";
import { recordOf } from "./support.js";

const logged = (value) => recordOf("m", { value }).extra.value;
const secret = random("platform").word(16);

describe("fields that the app put on a platform object", () => {
  test("are kept on a thrown Response, and redacted", () => {
    const response = Object.assign(new Response("the body", { status: 422 }), {
      error: { code: "out_of_stock", password: secret },
      _bodyText: "a polyfill's copy of the body",
    });
    Object.defineProperty(response, "broken", { enumerable: true, get: expect.unreachable });
    expect(recordOf("failed", response).args).toEqual([
      {
        status: 422,
        statusText: "",
        url: "",
        headers: { "content-type": "text/plain;charset=UTF-8" },
        error: { code: "out_of_stock", password: "[redacted]" },
      },
    ]);
    expect(response.bodyUsed).toBe(false);
  });

  test.each([
    ["Request", () => new Request("https://a.example/")],
    ["Blob", () => new Blob(["text"])],
    ["Event", () => new Event("added")],
  ])("are kept on a %s", (_, make) => {
    expect(logged(Object.assign(make(), { attempt: 2 }))).toEqual({
      ...logged(make()),
      attempt: 2,
    });
  });
});

async function listen(server) {
  await once(server.listen(0, "127.0.0.1"), "listening");
  onTestFinished(() => void server.close());
  return server.address().port;
}

describe("Node's messages are their main fields, with no secret and no socket", () => {
  const path = `/orders?token=${secret}`;
  const shownPath = "/orders?token=[redacted]";
  const headers = { authorization: `Bearer ${secret}`, accept: "text/plain" };
  const shownHeaders = { authorization: expect.not.stringContaining(secret), accept: "text/plain" };

  function answer(seen) {
    return (request, response) => {
      response.statusCode = 404;
      response.setHeader("set-cookie", `session=${secret}`);
      Object.assign(seen, { request: logged(request), response: logged(response) });
      response.end();
    };
  }

  function expectServerSide({ request, response }) {
    expect(request).toEqual({
      method: "GET",
      url: shownPath,
      headers: expect.objectContaining(shownHeaders),
    });
    expect(response).toEqual({ statusCode: 404, headers: { "set-cookie": expect.any(String) } });
    expect(JSON.stringify([request, response])).not.toContain(secret);
  }

  test("over HTTP/1, on both sides", async () => {
    const seen = {};
    const port = await listen(http.createServer(answer(seen)));
    const request = http.get({ host: "127.0.0.1", port, path, headers, agent: false });
    const [response] = await once(request, "response");
    response.resume();
    expectServerSide(seen);
    expect(logged(request.socket)).toEqual({
      remoteAddress: "127.0.0.1",
      remotePort: port,
      destroyed: false,
    });
    expect(logged(request)).toEqual({
      method: "GET",
      host: "127.0.0.1",
      path: shownPath,
      headers: expect.objectContaining(shownHeaders),
    });
    expect(logged(response)).toMatchObject({ statusCode: 404, statusMessage: "Not Found" });
    expect(JSON.stringify(logged(response))).not.toMatch(new RegExp(`socket|${secret}`));
  });

  test("over HTTP/2", async () => {
    const seen = {};
    const session = http2.connect(
      `http://127.0.0.1:${await listen(http2.createServer(answer(seen)))}`,
    );
    onTestFinished(() => session.destroy());
    await once(session.request({ ":path": path, ...headers }), "response");
    expectServerSide(seen);
  });
});
