const abbreviations = /\b(ctmc|dla|garch|gbm|rw30)\b/g;

/** The store describes a session in ids, as the CLI prints it: `walk · levy-stable · seed 1`. A card uses words. */
export function descriptionText(description: string): string {
  // What follows "seed" is the user's own text.
  return description.replace(/^.*?(?= · seed |$)/s, (ids) =>
    ids
      .replace(abbreviations, (id) => id.toUpperCase())
      .replaceAll('-', ' ')
      .replace(/(?<=^| · )\w/g, (first) => first.toUpperCase()),
  );
}
