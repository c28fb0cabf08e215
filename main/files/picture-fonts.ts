/** The faces that PNG export draws with. The build copies them beside the bundles. */
export const pictureFonts = ['latin', 'latin-ext', 'greek', 'cyrillic'].flatMap((script) =>
  [400, 600].map((weight) => `@fontsource/inter/files/inter-${script}-${weight}-normal.woff2`),
);
