declare module 'gifenc' {
  interface FrameOptions {
    palette?: number[][];
    /** In milliseconds. */
    delay?: number;
    transparent?: boolean;
    transparentIndex?: number;
    dispose?: number;
  }
  type CreateEncoder = () => {
    writeFrame(pixels: Uint8Array, width: number, height: number, options: FrameOptions): void;
    finish(): void;
    bytes(): Uint8Array;
  };
  export const GIFEncoder: CreateEncoder | undefined;
  const commonJsExports: { GIFEncoder: CreateEncoder };
  export default commonJsExports;
}
