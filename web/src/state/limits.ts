/** "51.2 MB, over the limit of 50 MB". A size that would round to the limit is left out. */
export function overLimit(bytes: number, limit: number): string {
  const extent = bytes - limit < 100_000 ? "just" : `${(bytes / 1e6).toFixed(1)} MB,`;
  return `${extent} over the limit of ${limit / 1e6} MB`;
}
