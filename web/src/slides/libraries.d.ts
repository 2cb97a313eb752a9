/**
 * The suffix makes esbuild bundle fflate a second time. Links need its deflate on the first page,
 * and a module goes into one chunk whole, so its zip code would otherwise go there too.
 */
declare module "fflate?zip" {
  export * from "fflate";
}

declare module "gifenc" {
  type Palette = number[][];
  export function quantize(rgba: Uint8Array, colours: number): Palette;
  export function applyPalette(rgba: Uint8Array, palette: Palette): Uint8Array;
  export function GIFEncoder(): {
    writeFrame(
      indices: Uint8Array,
      width: number,
      height: number,
      options: {
        palette: Palette;
        delay: number;
        transparent: boolean;
        transparentIndex: number;
        dispose: number;
      },
    ): void;
    finish(): void;
    bytes(): Uint8Array<ArrayBuffer>;
  };
}
