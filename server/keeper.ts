/** Holds on to work for as long as what it was made from stays the same. */
export class Keeper {
  readonly #kept = new Map<string, { from: readonly unknown[]; value: unknown }>();

  /** The parts of `from` are compared by identity, so give settings as JSON text. Each name holds one value. */
  keep<Value>(name: string, from: readonly unknown[], make: () => Value): Value {
    const known = this.#kept.get(name);
    if (known?.from.length === from.length && known.from.every((part, i) => part === from[i]))
      return known.value as Value;
    this.#kept.delete(name);
    const value = make();
    this.#kept.set(name, { from, value });
    return value;
  }

  /** The same store, for one of several users of the same names. */
  under(prefix: string): Keep {
    return (name, from, make) => this.keep(`${prefix} ${name}`, from, make);
  }
}

export type Keep = Keeper['keep'];
