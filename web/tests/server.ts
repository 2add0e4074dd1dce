/** The two ways that the page is hosted, each on a free loopback port. */
import { spawn } from "node:child_process";
import { existsSync, readFileSync, statSync } from "node:fs";
import { createServer } from "node:http";
import type { AddressInfo } from "node:net";
import { extname, join } from "node:path";
import { createInterface } from "node:readline";

export interface Host {
  url: string;
  stop: () => void;
}

export const QC = process.env.QC ?? "../target/debug/qc";

export async function serve(...flags: string[]): Promise<Host> {
  const server = spawn(QC, ["serve", "--port", "0", ...flags], { stdio: ["ignore", "pipe", "inherit"] });
  for await (const line of createInterface(server.stdout)) {
    const url = /http:\S+/.exec(line)?.[0];
    if (url) return { url, stop: () => server.kill() };
  }
  throw new Error(`${QC} did not start serving`);
}

export const SITE = process.env.SITE ?? "site";
const PATH = "/a/class/page/";
const TYPES: Partial<Record<string, string>> = {
  ".html": "text/html",
  ".js": "text/javascript",
  ".css": "text/css",
  ".svg": "image/svg+xml",
};

/** The plainest of file servers, with the static site under a path. Like most, it lets browsers cache. */
export async function hostSite(folder = SITE): Promise<Host> {
  if (!existsSync(join(folder, "qc.wasm"))) throw new Error(`no site is in ${folder}; run \`npm run site\``);
  const server = createServer((request, response) => {
    const { pathname } = new URL(request.url ?? "", "http://localhost");
    const file = join(folder, pathname.slice(PATH.length) || "index.html");
    if (pathname.startsWith(PATH) && statSync(file, { throwIfNoEntry: false })?.isFile()) {
      const type = TYPES[extname(file)] ?? "application/octet-stream";
      response
        .writeHead(200, { "content-type": type, "cache-control": "max-age=600" })
        .end(readFileSync(file));
    } else {
      response.writeHead(404).end();
    }
  });
  await new Promise<void>((resolve) => server.listen(0, "127.0.0.1", resolve));
  const stop = () => {
    server.close();
    server.closeAllConnections();
  };
  return { url: `http://127.0.0.1:${(server.address() as AddressInfo).port}${PATH}`, stop };
}
