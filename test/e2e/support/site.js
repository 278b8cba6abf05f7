import { once } from "node:events";
import { readFile } from "node:fs/promises";
import { createServer } from "node:http";
import { extname, join } from "node:path";
import { ROOT } from "../../../scripts/project.js";

const FOLDERS = { lib: "dist/lib", copy: "dist/lib", demo: "test/demo/dist" };
const TYPES = { ".html": "text/html", ".js": "text/javascript", ".css": "text/css" };

const PRELUDE = `import * as logtree from "/lib/index.js"; self.logtree = logtree; const { getLogger } = logtree;`;

/** Serves the built library, the demo, and what a test adds. Each site is a new origin. */
export async function startSite(folders = {}, fileHeaders = {}) {
  const routes = new Map();
  const server = createServer(async (request, response) => {
    const { pathname } = new URL(request.url, "http://localhost");
    if (routes.has(pathname)) return routes.get(pathname)(request, response);
    const [, folder, ...rest] = pathname.replace(/\/$/, "/index.html").split("/");
    try {
      const content = await readFile(join(folders[folder] ?? join(ROOT, FOLDERS[folder]), ...rest));
      const type = TYPES[extname(rest.at(-1))] ?? "application/json";
      response
        .writeHead(200, {
          "content-type": type,
          "access-control-allow-origin": "*",
          ...fileHeaders,
        })
        .end(content);
    } catch {
      response.writeHead(404).end();
    }
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  const origin = `http://localhost:${server.address().port}`;

  const route = (handle, extension = "") => {
    const path = `/r${routes.size}${extension}`;
    routes.set(path, handle);
    return origin + path;
  };
  const file = (extension, content, headers) =>
    route((_, response) => {
      const type = `${TYPES[extension]}; charset=utf-8`;
      response
        .writeHead(200, { "content-type": type, "access-control-allow-origin": "*", ...headers })
        .end(content);
    }, extension);
  const script = (code) => file(".js", `${PRELUDE}\n${code}`);
  const html = (body, headers) =>
    file(".html", `<!doctype html><html lang="en"><title>Test</title><body>${body}`, headers);

  return {
    origin,
    route,
    file,
    script,
    html,
    demo: `${origin}/demo/`,
    /** A page whose module has `getLogger` in scope and the library at `window.logtree`. */
    page: (code = "", { body = "", headers } = {}) =>
      html(
        `${body}<script type="module" src="${new URL(script(code)).pathname}"></script>`,
        headers,
      ),
    close() {
      server.closeAllConnections();
      server.close();
    },
  };
}

/** The same server under a name that makes it another site. */
export const crossSite = (url) => url.replace("localhost", "127.0.0.1");
