// Builds the static playground: `npm run site [FOLDER]`, by default into site/.
import { execFileSync } from "node:child_process";
import { join } from "node:path";

const TARGET = "wasm32-unknown-unknown";
const [folder = "site"] = process.argv.slice(2);

const cargo = (...words: string[]) =>
  execFileSync(process.env.CARGO ?? "cargo", words, {
    cwd: "..",
    encoding: "utf8",
    stdio: ["ignore", "pipe", "inherit"],
  });

// prettier-ignore
cargo("build", "--locked", "--profile", "worker", "--target", TARGET, "--bin", "qc-worker", "--no-default-features", "--features", "worker");
const metadata = JSON.parse(cargo("metadata", "--no-deps", "--format-version", "1")) as {
  target_directory: string;
};
const wasm = join(metadata.target_directory, TARGET, "worker", "qc-worker.wasm");

execFileSync(process.execPath, [...process.execArgv, "bundle.ts", wasm, folder], { stdio: "inherit" });
console.log(`The playground is in ${folder}/. Any file server can host it, under any path.`);
