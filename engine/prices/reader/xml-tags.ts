export interface Tag {
  /** Without its namespace prefix; a closing tag's starts with a slash. */
  readonly name: string;
  readonly attributes: string;
  /** The text up to the next tag. */
  readonly text: string;
  readonly end: number;
}

const entities: Record<string, string> = { amp: '&', lt: '<', gt: '>', quot: '"', apos: "'" };

export function unescapeXml(text: string): string {
  return text.replace(
    /&(?:#x([\da-f]{1,5})|#(\d{1,6})|(amp|lt|gt|quot|apos));|_x([\da-f]{4})_/gi,
    (all, hex, decimal, name, escaped) =>
      name
        ? (entities[name] ?? all)
        : String.fromCodePoint(decimal ? Number(decimal) : parseInt(hex ?? escaped, 16)),
  );
}

/** The tags of a workbook's XML in order. No tree is built and no entity is expanded, so size is the only cost. */
export function* tagsOf(xml: string): Generator<Tag> {
  for (const match of xml.matchAll(/<(\/?)(?:\w{1,20}:)?(\w{1,40})\b([^<>]*)>([^<]*)/g)) {
    yield { name: match[1] + match[2], attributes: match[3], text: match[4], end: match.index };
  }
}

const patterns = new Map<string, RegExp>();

export function attribute({ attributes }: Tag, name: string): string | undefined {
  const pattern = patterns.get(name) ?? new RegExp(`[\\s:]${name}=(?:"([^"]*)"|'([^']*)')`);
  patterns.set(name, pattern);
  const match = pattern.exec(attributes);
  return match?.[1] ?? match?.[2];
}
