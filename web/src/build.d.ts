/** What the build knows and the page needs. tools/site.py fills it in. */
declare const BUILD: {
  /** The folder that holds Pyodide, beside the release's own. */
  runtime: string;
  downloadBytes: number;
  pyodideInfo: Record<string, string>;
  /** The first example, with Python's replies to it, so that it is drawn before Python loads. */
  opening: {
    state: Record<string, string>;
    heading: { name: string; about: string };
    replies: Array<{ method: string; request: unknown; reply: unknown }>;
  };
};
