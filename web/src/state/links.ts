/** Links of format version 1. docs/links.md describes them. */
import { deflateSync, Inflate } from "fflate";
import type { Work } from "./fields";

const VERSION = "1";
const UNPACKED_LIMIT = 10_000_000;

/** The fragment was meant as one of our links, and cannot be opened. */
export class LinkError extends Error {}

function damaged(cause: string): LinkError {
  return new LinkError(`This link is damaged: ${cause}. Ask for it again, and copy all of it.`);
}

function tooBig(): LinkError {
  return new LinkError("This link unpacks to more than the limit of 10 MB, so it was not opened.");
}

export function toBase64(bytes: Uint8Array): string {
  const pieces: string[] = [];
  for (let at = 0; at < bytes.length; at += 0x4000)
    pieces.push(String.fromCharCode(...bytes.subarray(at, at + 0x4000)));
  return btoa(pieces.join(""));
}

/** Inflates a little at a time, so that a small link cannot fill the memory. */
function unpack(packed: string): string {
  const decoder = new TextDecoder("utf-8", { fatal: true });
  const pieces: string[] = [];
  let size = 0;
  const inflate = new Inflate((chunk, final) => {
    size += chunk.length;
    if (size > UNPACKED_LIMIT) throw tooBig();
    pieces.push(decoder.decode(chunk, { stream: !final }));
  });
  try {
    const binary = atob(packed.replaceAll("-", "+").replaceAll("_", "/"));
    const bytes = Uint8Array.from(binary, (letter) => letter.charCodeAt(0));
    for (let at = 0; at < bytes.length; at += 4096)
      inflate.push(bytes.subarray(at, at + 4096), at + 4096 >= bytes.length);
  } catch (error) {
    throw error instanceof LinkError ? error : damaged("its packed part is cut short or changed");
  }
  if (size === 0) throw damaged("its packed part is empty");
  return pieces.join("");
}

function readQuery(query: string): Record<string, string> {
  try {
    // URLSearchParams would turn a broken escape into "�" without a word. A bare % is harmless.
    decodeURIComponent(query.replace(/%(?![0-9a-f]{2})(?![0-9a-f]?$)/gi, ""));
  } catch {
    throw damaged("it has a broken % escape");
  }
  return Object.fromEntries(new URLSearchParams(query));
}

/** The work in a fragment, or null if the fragment is not a link of ours. Throws LinkError. */
export function readLink(fragment: string): Work | null {
  const query = fragment.replace(/^#/, "");
  if (!/(^|&)(v|z|grammar|sentence|workspace)=/.test(query)) return null;
  if (query.length > 3 * UNPACKED_LIMIT) throw tooBig();
  const { v, z, ...plain } = readQuery(query);
  if (v === undefined || !/^\d+$/.test(v)) throw damaged("its version (v=1) is missing");
  if (v !== VERSION)
    throw new LinkError(`This link has format version ${v}, and this Edgewise reads version 1.`);
  const { v: _version, z: _nested, ...packed } = z === undefined ? {} : readQuery(unpack(z));
  const found = { ...packed, ...plain };
  if (Object.keys(found).length === 0) throw damaged("nothing follows its version");
  return found;
}

/** The fragment for `work`, or null past the limit. It is packed, so a cut-off link is noticed. */
export function writeLink(work: Work): string | null {
  const keys = Object.keys(work).length > 0 ? work : { grammar: "" };
  const query = new TextEncoder().encode(new URLSearchParams(keys).toString());
  if (query.length > UNPACKED_LIMIT) return null;
  const packed = toBase64(deflateSync(query, { level: query.length > 1e6 ? 3 : 9 }));
  return `#v=${VERSION}&z=${packed.replaceAll("+", "-").replaceAll("/", "_").replaceAll("=", "")}`;
}
