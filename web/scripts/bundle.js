// Bundles the page, its workers and its styles. tools/site.py calls this with a file that describes
// the job, and reads from it afterwards which packages were bundled.
import { createHash } from "node:crypto";
import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { basename, join, relative } from "node:path";
import { build } from "esbuild";

const jobFile = process.argv[2];
const { site, release, template, constants, sourceMaps } = JSON.parse(
  readFileSync(jobFile, "utf8"),
);
const common = {
  bundle: true,
  minify: true,
  target: "es2022",
  logLevel: "warning",
  sourcemap: sourceMaps && "inline",
};

const { metafile } = await build({
  ...common,
  entryPoints: { app: "src/main.ts" },
  outdir: join(site, release),
  format: "esm",
  splitting: true,
  metafile: true,
  define: { BUILD: JSON.stringify(constants) },
});

// Naming the scripts of the first picture in the page lets the browser fetch them all at once.
const needed = new Set(
  Object.keys(metafile.outputs).filter((file) =>
    /^src\/(main\.ts|shell\/start\.tsx)$/.test(metafile.outputs[file].entryPoint),
  ),
);
for (const file of needed)
  for (const { kind, path } of metafile.outputs[file].imports)
    if (kind === "import-statement") needed.add(path);
const preloads = [...needed].map(
  (file) => `<link rel="modulepreload" href="${release}/${basename(file)}">`,
);

const forWorkers = {
  ...common,
  outdir: join(site, release),
  define: { BUILD: JSON.stringify({ ...constants, opening: undefined }) },
};
await build({ ...forWorkers, entryPoints: ["src/engine/worker.ts"], format: "esm" });
await build({
  ...forWorkers,
  entryPoints: {
    "sandbox-frame": "src/sandbox/inside/frame.ts",
    "sandbox-worker": "src/sandbox/inside/worker.ts",
  },
  external: ["node:*", "ws"], // Pyodide's loader asks for these only under Node.
});

// The shared styles come first, so that a feature's own sheet can overrule them.
const first = ["tokens.css", "base.css", "controls.css", "figures.css", "stage.css"];
const sheets = new Set([...first, ...readdirSync("../static/styles").sort()]);
const contents = [...sheets].map((sheet) => `@import "./${sheet}";`).join("");
await build({
  ...common,
  stdin: { contents, loader: "css", resolveDir: "../static/styles" },
  outfile: join(site, release, "styles.css"),
});

const files = readdirSync(site, { recursive: true, withFileTypes: true })
  .filter((entry) => entry.isFile())
  .map((entry) => relative(site, join(entry.parentPath, entry.name)).replaceAll("\\", "/"));
const hashOf = (path) =>
  createHash("sha256")
    .update(readFileSync(join(site, path)))
    .digest("base64");
const page = template
  .replaceAll("{release}", release)
  .replace("{sandbox}", `sha256-${hashOf(`${release}/sandbox-frame.js`)}`)
  .replace("<!-- preloads -->", preloads.join(""));
const hashes = Object.fromEntries(files.sort().map((path) => [path, hashOf(path)]));
await build({
  ...common,
  entryPoints: ["src/offline/serviceWorker.ts"],
  outfile: join(site, "service-worker.js"),
  define: { RELEASE: JSON.stringify({ id: release, page, files: hashes }) },
});

writeFileSync(join(site, "index.html"), page);

const packages = Object.keys(metafile.inputs).flatMap(
  (path) => path.match(/.*node_modules\/((?:@[^/]+\/)?[^/]+)/)?.[1] ?? [],
);
writeFileSync(jobFile, JSON.stringify([...new Set(packages)]));
