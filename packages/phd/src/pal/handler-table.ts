/** Which handlers have which datatypes, as far as a provider has heard. */
export class HandlerTable<Handler> {
  /** In the order in which they are next given a device. */
  readonly #datatypes = new Map<Handler, readonly number[]>();

  /** Replaces a handler's datatypes, and says which have gained their first handler or lost their last. */
  set(handler: Handler, datatypes: readonly number[]): { gained: number[]; lost: number[] } {
    const before = this.#all();
    if (datatypes.length > 0) this.#datatypes.set(handler, datatypes);
    else this.#datatypes.delete(handler);
    const after = this.#all();
    return {
      gained: [...after].filter((datatype) => !before.has(datatype)),
      lost: [...before].filter((datatype) => !after.has(datatype)),
    };
  }

  /** Takes turns among the handlers of any of the datatypes. With none given, among all. */
  pick(wanted: readonly number[], except: ReadonlySet<Handler>): Handler | undefined {
    for (const [handler, datatypes] of this.#datatypes) {
      const fits = wanted.length === 0 || wanted.some((datatype) => datatypes.includes(datatype));
      if (!fits || except.has(handler)) continue;
      this.#datatypes.delete(handler);
      this.#datatypes.set(handler, datatypes);
      return handler;
    }
    return undefined;
  }

  #all(): Set<number> {
    return new Set([...this.#datatypes.values()].flat());
  }
}
