/** What only the page behind `qc serve` does. */
import { spawn } from "node:child_process";
import { once } from "node:events";
import { createServer, request } from "node:http";
import { connect, type AddressInfo } from "node:net";
import { WebSocket } from "ws";
import { expect, Playground, test } from "./playground";
import { QC, serve, type Host } from "./server";

test("nothing runs on load, and Stop hangs up", async ({ playground, page }) => {
  let sockets = 0;
  page.on("websocket", () => sockets++);
  await playground.write("craft { while (true) { } }");
  await page.reload();
  await expect(playground.problems).toHaveAttribute("aria-busy", "false");
  expect(sockets).toBe(0);

  const opened = page.waitForEvent("websocket");
  await playground.press("Run");
  const closed = (await opened).waitForEvent("close");
  await playground.press("Stop");
  await closed;
});

test("a server that has gone is reported, until it is back", async ({ playground, page, context }) => {
  await context.setOffline(true);
  await playground.write("craft { }");
  await playground.press("Run");
  await expect(page.locator(".console")).toContainText("The server does not answer");
  await expect(playground.problems).toContainText("The server does not answer");
  await context.setOffline(false);
  await expect(page.getByText("The server does not answer")).toHaveCount(0);
  await expect(page.locator(".listing")).toContainText("ENDPROC");
});

test("the page comes compressed, and is not sent again", async ({ address, request }) => {
  const first = await request.get(`${address}main.js`);
  expect(first.headers()["content-encoding"]).toBe("gzip");
  const again = await request.get(`${address}main.js`, {
    headers: { "if-none-match": first.headers().etag ?? "" },
  });
  expect(again.status()).toBe(304);
});

test("it works behind a proxy, under another name and path", async ({ page }) => {
  const server = await serve("--allow-host", "class.localhost");
  const proxy = await proxyTo(Number(new URL(server.url).port));
  await page.goto(proxy.url);
  const playground = new Playground(page);
  await playground.press("Run");
  await expect(playground.output).toContainText("Lift-off!");
  await expect(playground.problems).toHaveText("No problems found");
  proxy.stop();
  server.stop();
});

test("a run that waits for input is pinged, so that a proxy keeps it open", async ({ address }) => {
  // A browser answers pings without telling the page, so this client stands in for one.
  const socket = new WebSocket(`${address.replace("http", "ws")}api/run`);
  await once(socket, "open");
  const program = { language: "codecraft", source: "craft { var int n input(n) }" };
  socket.send(JSON.stringify({ type: "start", program, stepping: false }));
  await once(socket, "ping");
  socket.close();
});

test("a host name that means only this machine gets a warning", async () => {
  // Not an IP address as qc reads them, so it is looked up as a name is.
  const server = spawn(QC, ["serve", "--port", "0", "--host", "127.1"]);
  let warning = "";
  server.stderr.on("data", (text: Buffer) => (warning += text.toString()));
  try {
    await expect.poll(() => warning).toContain("no other machine can reach");
  } finally {
    server.kill();
  }
});

/** Like nginx by default, it strips its path and puts the server's own address in `Host`. */
async function proxyTo(port: number): Promise<Host> {
  const host = "127.0.0.1";
  const inner = (path = "") => path.replace(/^\/tools\/qc/, "");
  const proxy = createServer((incoming, response) => {
    const headers = { ...incoming.headers, host: `${host}:${port}` };
    const outgoing = request(
      { host, port, method: incoming.method, path: inner(incoming.url), headers },
      (answer) => answer.pipe(response.writeHead(answer.statusCode ?? 502, answer.headers)),
    );
    incoming.pipe(outgoing.on("error", () => response.destroy()));
  });
  proxy.on("upgrade", (incoming, socket) => {
    const headers = Object.entries({ ...incoming.headers, host }).map(
      ([name, value]) => `${name}: ${String(value)}\r\n`,
    );
    const upstream = connect(port, host).on("error", () => socket.destroy());
    upstream.write(`GET ${inner(incoming.url)} HTTP/1.1\r\n${headers.join("")}\r\n`);
    socket
      .on("error", () => upstream.destroy())
      .pipe(upstream)
      .pipe(socket);
  });
  await new Promise<void>((resolve) => proxy.listen(0, host, resolve));
  return {
    url: `http://class.localhost:${(proxy.address() as AddressInfo).port}/tools/qc/`,
    stop: () => proxy.close(),
  };
}
