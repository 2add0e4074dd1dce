// Bundles the page into dist/. build/web.rs runs this on a copy of the sources.
import { build } from "esbuild";
import { cpSync, readdirSync, readFileSync, rmSync } from "node:fs";
import { join, parse } from "node:path";
import { LANGUAGE_IDS, languageOfFile, type Sample } from "./src/languages";

const outdir = "dist";

function readSamples(): Sample[] {
  return LANGUAGE_IDS.flatMap((language) => {
    const directory = join("../samples", language);
    return readdirSync(directory)
      .sort()
      .filter((file) => languageOfFile(file) === language)
      .map((file) => ({
        language,
        name: parse(file).name,
        source: readFileSync(join(directory, file), "utf8"),
      }));
  });
}

rmSync(outdir, { recursive: true, force: true });
await build({
  entryPoints: ["src/main.tsx", "src/index.html", "src/icon.svg"],
  outdir,
  bundle: true,
  minify: true,
  format: "esm",
  target: "es2022",
  loader: { ".html": "copy", ".svg": "copy", ".woff2": "file" },
  define: { SAMPLES: JSON.stringify(readSamples()) },
  logLevel: "warning",
});

// Without a copy of its icons, Blockly would fetch them from the network.
cpSync("node_modules/blockly/media", join(outdir, "media"), {
  recursive: true,
  filter: (file) => !file.endsWith(".mp3"),
});
