import { isAlias, isMap, isNode, isScalar, isSeq, type Document, type Pair } from 'yaml';
import { quote } from '../../engine/spec/input-error.ts';
import { didYouMean } from '../../engine/spec/suggest.ts';
import type { Rule } from './rules.ts';

export interface Source {
  readonly document: Document;
  /** `offset` counts characters from the start of the file. */
  warn(offset: number, message: string): void;
}

const offsetOf = (node: unknown): number => (isNode(node) ? (node.range?.[0] ?? 0) : 0);
const keyOf = (pair: Pair): string => (isScalar(pair.key) ? (pair.key.source ?? '') : String(pair.key));
const isEmpty = (node: unknown): boolean => !isNode(node) || (isScalar(node) && node.value === null);

/** One YAML mapping. A bad value warns with its line and reads as absent; a key that nothing read is unknown. */
export class Section {
  readonly #source: Source;
  readonly #path: string;
  readonly #offset: number;
  readonly #pairs: readonly Pair[];
  readonly #known = new Set<string>();
  readonly #children: Section[] = [];

  constructor(source: Source, node: unknown, path = '') {
    this.#source = source;
    this.#path = path;
    this.#offset = offsetOf(node);
    this.#pairs = this.#pairsOf(node);
    if (!isEmpty(node) && !isMap(this.#resolve(node)))
      source.warn(this.#offset, `${path || 'The file'} must hold "key: value" lines. It is ignored.`);
  }

  has(key: string): boolean {
    return !isEmpty(this.#node(key));
  }

  read<Value>(key: string, rule: Rule<Value>): Value | undefined;
  read<Value>(key: string, rule: Rule<Value>, fallback: Value): Value;
  read<Value>(key: string, rule: Rule<Value>, fallback?: Value): Value | undefined {
    const outcome = fallback === undefined ? 'It is ignored.' : `Using ${quote(fallback)}.`;
    return this.#check(this.#node(key), this.#name(key), rule, outcome) ?? fallback;
  }

  /** A list, or a lone value. With `joiner`, a mapping too, as "key<joiner>value" items. */
  list<Value>(key: string, rule: Rule<Value>, joiner?: string): Value[] {
    const spread = (item: unknown): unknown[] => {
      if (joiner === undefined || !isMap(item)) return [item];
      return this.#pairsOf(item).map((pair) => {
        const value = this.#resolve(pair.value);
        if (!isScalar(value)) return value;
        const joined = this.#source.document.createNode(`${keyOf(pair)}${joiner}${value.source ?? ''}`);
        return Object.assign(joined, { range: value.range });
      });
    };
    return this.#items(key)
      .flatMap(spread)
      .flatMap((item) => this.#check(item, `Each of ${this.#name(key)}`, rule, 'It is left out.') ?? []);
  }

  section(key: string): Section {
    return this.#child(this.#node(key), this.#name(key));
  }

  sections(key: string): Section[] {
    return this.#items(key).map((item, index) => this.#child(item, `${this.#name(key)}.${index + 1}`));
  }

  /** Keys that belong in a shinyelectron file but change nothing here. */
  accept(...keys: string[]): void {
    for (const key of keys) this.#known.add(key);
  }

  /** `predicate` completes a sentence that starts with the key's name: "is missing." */
  warn(key: string, predicate: string): void {
    const offset = this.has(key) ? offsetOf(this.#node(key)) : this.#offset;
    this.#source.warn(offset, `${this.#name(key)} ${predicate}`);
  }

  warnOfUnknownKeys(): void {
    for (const pair of this.#pairs) {
      const key = keyOf(pair);
      if (this.#known.has(key)) continue;
      // Text copied from a web page often loses its indentation.
      const owners = this.#children.filter(
        (child) => child.#known.has(key) && child.#offset < offsetOf(pair.key),
      );
      const owner = owners.sort((a, b) => b.#offset - a.#offset).find((child) => child.#offset > 0);
      const hint = owner
        ? ` Indent it, if it belongs under ${owner.#path}.`
        : didYouMean(key, [...this.#known]);
      this.#source.warn(offsetOf(pair.key), `${quote(this.#name(key))} is not a known key.${hint}`);
    }
    for (const child of this.#children) child.warnOfUnknownKeys();
  }

  #check<Value>(node: unknown, name: string, rule: Rule<Value>, outcome: string): Value | undefined {
    if (isEmpty(node)) return undefined;
    const scalar = isScalar(node) ? node : undefined;
    const value = rule.verbatim ? (scalar?.source ?? scalar?.value) : scalar?.value;
    if (value === '') return undefined;
    const parsed = rule.schema.safeParse(value);
    if (parsed.success) return parsed.data;
    const found = scalar ? quote(value) : isSeq(node) ? 'a list' : 'a mapping';
    const hint = rule.choices && scalar ? didYouMean(String(value), rule.choices) : '';
    this.#source.warn(offsetOf(node), `${name} must be ${rule.allowed}, but is ${found}.${hint} ${outcome}`);
    return undefined;
  }

  /** A mapping's own pairs, then those that `<<: *anchor` brings in. */
  #pairsOf(node: unknown, seen = new Set<unknown>()): Pair[] {
    const map = this.#resolve(node);
    if (!isMap(map) || seen.has(map)) return [];
    seen.add(map);
    const merged = map.items.filter((pair) => keyOf(pair) === '<<');
    const inherited = merged
      .flatMap(({ value }) => (isSeq(value) ? value.items : [value]))
      .flatMap((parent) => this.#pairsOf(parent, seen));
    return [...map.items.filter((pair) => !merged.includes(pair)), ...inherited];
  }

  #resolve(node: unknown): unknown {
    return isAlias(node) ? node.resolve(this.#source.document) : node;
  }

  #node(key: string): unknown {
    this.#known.add(key);
    return this.#resolve(this.#pairs.find((pair) => keyOf(pair) === key)?.value);
  }

  #items(key: string): unknown[] {
    const node = this.#node(key);
    return (isSeq(node) ? node.items : [node])
      .map((item) => this.#resolve(item))
      .filter((item) => !isEmpty(item));
  }

  #child(node: unknown, path: string): Section {
    const child = new Section(this.#source, node, path);
    this.#children.push(child);
    return child;
  }

  #name(key: string): string {
    return this.#path ? `${this.#path}.${key}` : key;
  }
}
