import { defineConfig } from "@playwright/test";
import type { Hosting } from "./tests/playground";
import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";

const chromium = (process.env.PATH ?? "")
  .split(delimiter)
  .map((directory) => join(directory, "chromium"))
  .find((file) => existsSync(file));
if (!chromium) throw new Error("The tests need `chromium` on the PATH; on Debian, `apt install chromium`.");

export default defineConfig<object, { hosting: Hosting }>({
  testDir: "tests",
  // Generous, so that a slow and busy machine passes too.
  timeout: 180_000,
  expect: { timeout: 30_000 },
  workers: 2,
  reporter: "list",
  projects: [
    { name: "served", use: { hosting: "served" }, testIgnore: "site.spec.ts" },
    { name: "static", use: { hosting: "static" }, testIgnore: ["served.spec.ts", "random-blocks.spec.ts"] },
  ],
  use: {
    viewport: { width: 1366, height: 768 },
    locale: "en-GB",
    launchOptions: { executablePath: chromium, args: ["--disable-gpu", "--disable-quic"] },
  },
});
