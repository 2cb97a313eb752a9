/** What the page, the sandbox's frame and its workers say to each other. */

/** All that Python starts from. The sandbox can fetch nothing, so the page hands it over. */
export interface Kit {
  /** A worker's whole source. */
  script: string;
  wasm: ArrayBuffer;
  stdlib: ArrayBuffer;
  core: ArrayBuffer;
  exercises: ArrayBuffer;
}

/** A worker without a `snapshot` of Python's memory makes one, and does nothing else. */
export interface Seed extends Omit<Kit, "script" | "wasm"> {
  wasm: WebAssembly.Module;
  snapshot?: Uint8Array;
}

/** `start` comes with the port on which the new worker takes its one job. */
export type ToFrame = { start: number } | { end: number };

export interface Job {
  method: string;
  request: string;
  seconds: number;
}

/** Why Python could not start. Null says that it has. */
export type Started = string | null;

/** A worker's last word: Python's answer, or what it died of and at which line of the code. */
export type Outcome = { answer: string } | { died: string; line: number | null };
