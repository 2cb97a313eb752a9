// Converts the users' pages, docs/*.md, to the JSON file that Help shows. tools/site.py names it.
import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { Marked, Renderer } from "marked";

const CONTENTS = {
  Start: ["students", "teachers", "homework", "stage"],
  "Your work": ["notation", "explanations", "saved-work", "links", "export"],
  Parsers: ["algorithms", "backtracking", "chart-parsing", "tables", "engine", "your-own", "ccg"],
  "Learning from data": ["treebanks", "collins", "models", "chunking", "data"],
  Reference: ["command-line", "python", "hosting", "limits", "figures"],
};
const ids = Object.values(CONTENTS).flat();

/** @type {(group: string, id: string) => import("../src/shell/Manual").Page} */
function convert(group, id) {
  const headings = [];
  const renderer = {
    heading({ tokens, text, depth }) {
      // The same anchors as GitHub's, so that a link works in both places.
      const anchor = text
        .toLowerCase()
        .replace(/[^\w -]/g, "")
        .replaceAll(" ", "-");
      headings.push({ anchor, title: text.replaceAll("`", ""), depth });
      const tag = `h${depth + 2}`; // The dialog's own title is an h2.
      return `<${tag} data-anchor="${anchor}" tabindex="-1">${this.parser.parseInline(tokens)}</${tag}>`;
    },
    link({ href, tokens }) {
      const text = this.parser.parseInline(tokens);
      if (/^https?:/.test(href)) return `<a href="${href}" target="_blank">${text}</a>`;
      const [file, anchor = ""] = href.split("#");
      const page = file.replace(/\.md$/, "") || id;
      if (!ids.includes(page)) throw new Error(`docs/${id}.md: ${href} is not in the manual.`);
      return `<a href="#/${page}#${anchor}">${text}</a>`;
    },
    codespan(token) {
      const html = Renderer.prototype.codespan.call(this, token);
      return token.text.length > 30 ? html : html.replace("<code", '<code class="unbroken"');
    },
    // Tables and code scroll sideways, so the keyboard must be able to reach them.
    table(token) {
      return `<div tabindex="0">${Renderer.prototype.table.call(this, token)}</div>`;
    },
    code(token) {
      return Renderer.prototype.code.call(this, token).replace("<pre", '<pre tabindex="0"');
    },
  };
  const html = new Marked({ renderer }).parse(readFileSync(`../docs/${id}.md`, "utf8"));
  const sections = headings.filter(({ depth }) => depth === 2);
  return { id, group, title: headings[0].title, sections, html };
}

for (const file of readdirSync("../docs"))
  if (file.endsWith(".md") && !ids.includes(file.slice(0, -3)))
    throw new Error(`Add docs/${file} to CONTENTS in web/scripts/manual.js.`);

const pages = Object.entries(CONTENTS).flatMap(([group, own]) =>
  own.map((id) => convert(group, id)),
);
writeFileSync(process.argv[2], JSON.stringify(pages));
