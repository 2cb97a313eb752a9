/**
 * CodeMirror puts its styles in a <style> element, which our Content-Security-Policy forbids. A
 * constructed style sheet is allowed. It is a cascade layer, so any rule of ours overrules it.
 */
import { StyleModule } from "style-mod";

const sheet = new CSSStyleSheet();
const mounted = new Set<StyleModule>();
document.adoptedStyleSheets = [...document.adoptedStyleSheets, sheet];

StyleModule.mount = (_root, modules) => {
  const before = mounted.size;
  for (const module of [modules].flat()) mounted.add(module);
  if (mounted.size > before)
    sheet.replaceSync(`@layer editor {${[...mounted].map((m) => m.getRules()).join("\n")}}`);
};
