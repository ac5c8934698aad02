/** With every character escaped, such a name still fits the 4 KiB that a server allows a command. */
export const MAX_NAME_LENGTH = 255;

/** The NATS subjects of one cluster. */
export class Subjects {
  readonly #prefix: string;
  readonly #types = new Map<string, string>();

  constructor(cluster: string) {
    this.#prefix = `ringbus.${cluster}`;
  }

  /** What every node hears. */
  get nodes(): string {
    return `${this.#prefix}.nodes`;
  }

  node(id: string): string {
    return `${this.#prefix}.node.${id}`;
  }

  type(name: string): string {
    let subject = this.#types.get(name);
    if (subject === undefined) this.#types.set(name, (subject = `${this.#prefix}.type.${escape(name)}`));
    return subject;
  }

  module(name: string): string {
    return `${this.#prefix}.module.${escape(name)}`;
  }

  /** Where JetStream keeps a type's broadcasts, a module's mail, or the parts of a message that is too large. */
  kept(kind: 'type' | 'module' | 'part', name: string): string {
    return `${this.#prefix}.kept.${kind}.${escape(name)}`;
  }

  get allKept(): string {
    return `${this.#prefix}.kept.>`;
  }
}

/**
 * A name may hold spaces and wildcards, so all but letters, digits, `_` and `-` is written as UTF-8 in `%XX`. A dot
 * stays if it leaves no token empty, so that the server's permissions can name `ward.>`.
 */
function escape(name: string): string {
  return name.replace(/[^\w.-]+|^\.|\.(?=\.|$)/g, (text) =>
    Buffer.from(text).toString('hex').toUpperCase().replace(/../g, '%$&'),
  );
}
