import { LRUCache } from 'lru-cache';

/** Costly parts of earlier runs, by keys that name all that each depends on, so that reuse never changes a byte. */
export class Memory {
  private readonly kept: LRUCache<string, object> | null;
  private readonly topics = new Map<string, WeakMap<object, { given: readonly unknown[]; value: unknown }>>();

  /** With 0 bytes, nothing is kept. */
  constructor(bytes: number) {
    this.kept = bytes > 0 ? new LRUCache({ maxSize: bytes }) : null;
  }

  get isOn(): boolean {
    return this.kept !== null;
  }

  /** The caller vouches that the key was stored with this type. */
  recall<Value extends object>(key: string): Value | undefined {
    return this.kept?.get(key) as Value | undefined;
  }

  keep(key: string, value: object, bytes: number): void {
    this.kept?.set(key, value, { size: Math.ceil(bytes) + 1 });
  }

  /**
   * Something small that follows from an object which is never changed, and from what is `given`. It is kept for as long
   * as that object is, and is the very same value until any of those is another. A long list needs no keys this way.
   */
  about<Value>(subject: object, topic: string, given: readonly unknown[], compute: () => Value): Value {
    if (!this.kept) return compute();
    if (!this.topics.has(topic)) this.topics.set(topic, new WeakMap());
    const subjects = this.topics.get(topic);
    const known = subjects?.get(subject);
    if (known?.given.length === given.length && known.given.every((own, i) => own === given[i]))
      return known.value as Value;
    const value = compute();
    subjects?.set(subject, { given, value });
    return value;
  }

  async through<Value extends object>(
    key: string,
    compute: () => Value | Promise<Value>,
    bytesOf: (value: Value) => number,
  ): Promise<Value> {
    const known = this.recall<Value>(key);
    if (known) return known;
    const value = await compute();
    this.keep(key, value, bytesOf(value));
    return value;
  }
}
