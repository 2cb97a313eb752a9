/** Fetching the site's own files. A failure names the file and the cause. */

export const nameOf = (url: string): string => new URL(url).pathname.replace(/.*\//, "");

/** Whatever was thrown, in words. WebAssembly's runtime throws objects that are no Errors. */
export function inWords(thrown: unknown): string {
  if (typeof thrown !== "object" || thrown === null) return String(thrown);
  const { message, name } = thrown as Partial<Error>;
  return message || name || "an unknown error";
}

export class DownloadError extends Error {
  constructor(url: string, cause: string) {
    super(`${nameOf(url)} could not be downloaded: ${cause}.`);
  }
}

/** Taken now, as the worker puts another in its place. */
const plainFetch = fetch.bind(globalThis);

/** Throws DownloadError. */
export async function download(url: string, signal?: AbortSignal): Promise<Response> {
  const response = await plainFetch(url, { signal }).catch(() => null);
  if (!response)
    throw new DownloadError(url, signal?.aborted ? "no answer came" : "the connection failed");
  if (!response.ok) throw new DownloadError(url, `the host answered ${response.status}`);
  if (response.headers.get("Content-Type")?.startsWith("text/html"))
    throw new DownloadError(url, "the host sent a web page in its place, perhaps to sign in");
  return response;
}

/** The browser does not say why a script failed to load, so ask for it once more and see. */
export async function whyNot(url: string, thrown: unknown): Promise<Error> {
  const failure = await download(url, AbortSignal.timeout(5000)).then(
    () => null,
    (error: Error) => error,
  );
  return failure ?? new Error(`${nameOf(url)} could not be run: ${inWords(thrown)}`);
}
