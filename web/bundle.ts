// Bundles the page. With no argument it writes dist/, for `qc serve`: build/web.rs runs that on a
// copy of the sources. Given qc's WebAssembly and a folder, it writes the static site there.
import { build, type BuildOptions } from "esbuild";
import { createHash } from "node:crypto";
import { cpSync, existsSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join, parse } from "node:path";
import { gzipSync } from "node:zlib";
import { BUILT_IN, isBuiltIn, type Sample } from "./src/languages";

/** The same as `qc serve` sends as a header, but that WebAssembly may be compiled. */
const POLICY =
  "default-src 'self'; script-src 'self' 'wasm-unsafe-eval'; style-src 'self' 'unsafe-inline'; " +
  "img-src 'self' data:; base-uri 'none'; form-action 'none'";

const DIALECTS = "../grammar/dialects";

const [wasm, outdir = "dist"] = process.argv.slice(2);
const common: BuildOptions = { outdir, bundle: true, minify: true, target: "es2022", logLevel: "warning" };

/** The files in a folder and below it, by their paths from it. */
function filesIn(folder: string): string[] {
  const entries = readdirSync(folder, { withFileTypes: true });
  const paths = entries.flatMap((entry) =>
    entry.isDirectory()
      ? filesIn(join(folder, entry.name)).map((file) => `${entry.name}/${file}`)
      : entry.name,
  );
  return paths.sort();
}

/** A sample's folder names its language, or its course. */
function readSamples(): Sample[] {
  const samples = [];
  for (const path of filesIn("../samples")) {
    const { dir, name, ext } = parse(path);
    const language = languageOfSample(dir, name, ext.slice(1));
    if (language) samples.push({ language, name, source: readFileSync(join("../samples", path), "utf8") });
  }
  return samples;
}

/** A course's sample has its dialect's extension or, where they share one, ends in its year: `queue_2022.src`. */
function languageOfSample(folder: string, name: string, extension: string): string | undefined {
  if (["in", "out"].includes(extension)) return undefined;
  if (isBuiltIn(folder)) return BUILT_IN[folder].extensions.includes(extension) ? folder : undefined;
  const isItsDialect = (file: string) => {
    const extensions = /^extensions\s+(.*)/m.exec(readFileSync(join(DIALECTS, file), "utf8"))?.[1];
    return extensions?.split(/\s+/).includes(extension);
  };
  const dialects = filesIn(DIALECTS).filter((file) => file.startsWith(`${folder}-`));
  const ofItsYear = `${folder}-${name.split("_").at(-1) ?? ""}.dialect`;
  const file = dialects.includes(ofItsYear) ? ofItsYear : dialects.find(isItsDialect);
  return file && parse(file).name;
}

async function bundlePage(version: string | null): Promise<void> {
  await build({
    ...common,
    entryPoints: ["src/main.tsx", "src/index.html", "src/icon.svg"],
    format: "esm",
    loader: { ".html": "copy", ".svg": "copy", ".woff2": "file" },
    define: { SAMPLES: JSON.stringify(readSamples()), SITE_VERSION: JSON.stringify(version) },
  });
  // Without a copy of its icons, Blockly would fetch them from the network.
  cpSync("node_modules/blockly/media", join(outdir, "media"), {
    recursive: true,
    filter: (file) => !file.endsWith(".mp3"),
  });
}

async function bundleForServer(): Promise<void> {
  rmSync(outdir, { recursive: true, force: true });
  await bundlePage(null);
  for (const file of ["main.js", "main.css"]) {
    writeFileSync(join(outdir, `${file}.gz`), gzipSync(readFileSync(join(outdir, file)), { level: 9 }));
  }
}

async function bundleSite(wasm: string): Promise<void> {
  const isEarlierSite = existsSync(join(outdir, "qc.wasm"));
  if (existsSync(outdir) && !isEarlierSite && filesIn(outdir).length > 0) {
    throw new Error(`${outdir} holds other files; name an empty folder for the site`);
  }
  await bundlePage("");
  await build({ ...common, entryPoints: ["worker/worker.ts"] });
  cpSync(wasm, join(outdir, "qc.wasm"));

  // The version is a hash of all that. It goes into the addresses of the files that change, so
  // that no cache can mix two versions.
  const changing = ["main.js", "main.css", "worker.js", "qc.wasm"];
  const hash = createHash("sha256");
  for (const file of [...changing, "index.html"]) hash.update(readFileSync(join(outdir, file)));
  const version = hash.digest("hex").slice(0, 16);
  await bundlePage(version);
  const page = readFileSync("src/index.html", "utf8")
    .replace("<html", `<html data-site="${version}"`)
    .replace("<title>", `<meta http-equiv="Content-Security-Policy" content="${POLICY}" />\n    <title>`)
    .replace(/"(main\.\w+)"/g, `"$1?${version}"`);
  writeFileSync(join(outdir, "index.html"), page);

  const steady = filesIn(outdir).filter((file) => /^media\/|\.(woff2|svg)$/.test(file));
  const files = [`./?${version}`, ...changing.map((file) => `${file}?${version}`), ...steady];
  const define = { SITE_VERSION: JSON.stringify(version), SITE_FILES: JSON.stringify(files) };
  await build({ ...common, entryPoints: ["worker/offline.ts"], define });
}

await (wasm === undefined ? bundleForServer() : bundleSite(wasm));
