// Bundles the page, its worker and its styles into a release folder. tools/site.py calls this.
import { readdirSync, readFileSync } from "node:fs";
import { build } from "esbuild";

const [outdir, constants] = process.argv.slice(2);
const common = { bundle: true, minify: true, target: "es2022", outdir, logLevel: "warning" };

await build({
  ...common,
  entryPoints: { app: "src/main.tsx", worker: "src/engine/worker.ts" },
  format: "esm",
  splitting: true,
  define: { BUILD: readFileSync(constants, "utf8") },
});

// The shared styles come first, so that a feature's own sheet can overrule them.
const first = ["tokens.css", "base.css", "controls.css", "figures.css", "stage.css"];
const sheets = new Set([...first, ...readdirSync("../static/styles").sort()]);
const contents = [...sheets].map((sheet) => `@import "./${sheet}";`).join("");
await build({
  ...common,
  outdir: undefined,
  outfile: `${outdir}/styles.css`,
  stdin: { contents, loader: "css", resolveDir: "../static/styles" },
});
