import { BusError } from '../errors/bus-error.js';
import { ListenerTable, MAX_TYPES } from './listener-table.js';
import { type Card, Column, ModuleTable } from './module-table.js';
import { SymbolTable } from './symbol-table.js';
import { Status, ThreadTable } from './thread-table.js';

export const MAX_NAMES = 65535;
const MAX_SHAPES = 4096;
const MiB = 2 ** 20;

/** glibc maps anything above this afresh, and so never touches it. Less it may take from its heap, and zero. */
const MAPPED_BYTES = 32 * MiB;
const ALIGNMENT = 256;

/** A module, and the message type or hook that it is in. */
export interface Activity {
  readonly group: string;
  readonly module: string;
  readonly type: string;
}

/** One thread's view of the shared tables. Their pages cost nothing until they are touched. */
export class SharedState {
  /** The memory that all threads of a system share, apart from the rings. */
  static allocate(): SharedArrayBuffer {
    return new SharedArrayBuffer(MAPPED_BYTES + MiB);
  }

  readonly threads: ThreadTable;
  readonly listeners: ListenerTable;
  readonly modules: ModuleTable;
  readonly types: SymbolTable;
  /** Modules' names, and other short texts that every thread needs. */
  readonly names: SymbolTable;
  readonly shapes: SymbolTable;
  /** For each name, one more than the slot of the entry that has it. */
  readonly #homes: Uint8Array;
  readonly #parsed = new Map<number, unknown>();

  constructor(readonly buffer: SharedArrayBuffer) {
    let used = 0;
    const take = (bytes: number): Uint8Array => {
      const region = new Uint8Array(buffer, used, bytes);
      used += Math.ceil(bytes / ALIGNMENT) * ALIGNMENT;
      return region;
    };
    const symbols = (count: number, textBytes: number): SymbolTable =>
      new SymbolTable(take(SymbolTable.bytesFor(count, textBytes)), count);
    this.threads = new ThreadTable(take(ThreadTable.BYTES));
    this.listeners = new ListenerTable(take(ListenerTable.BYTES));
    this.modules = new ModuleTable(take(ModuleTable.BYTES));
    this.types = symbols(MAX_TYPES, 4 * MiB);
    this.names = symbols(MAX_NAMES, 16 * MiB);
    this.shapes = symbols(MAX_SHAPES, 4 * MiB);
    this.#homes = take(MAX_NAMES + 1);
  }

  typeId(name: string): number {
    return this.types.intern(name) || full(`${MAX_TYPES} message types`, name);
  }

  nameId(name: string): number {
    return this.names.intern(name) || full(`${MAX_NAMES} names`, name);
  }

  /** The slot of the entry with a name, or -1. A plain load, for the reason that the listener table gives. */
  homeOf(nameId: number): number {
    return this.#homes[nameId]! - 1;
  }

  setHome(name: string, slot: number): void {
    Atomics.store(this.#homes, this.nameId(name), slot + 1);
  }

  /** Shares a small value, and gives the symbol by which any thread can `recall` it. */
  publish(value: object): number {
    return this.nameId(JSON.stringify(value));
  }

  recall<T>(symbol: number): T {
    if (!this.#parsed.has(symbol)) this.#parsed.set(symbol, JSON.parse(this.names.text(symbol)));
    return this.#parsed.get(symbol) as T;
  }

  card(row: number): Card | undefined {
    const symbol = this.modules.cell(row, Column.Card);
    return symbol === 0 ? undefined : this.recall<Card>(symbol);
  }

  /** The rows that are in use. */
  *cards(): Generator<[row: number, card: Card]> {
    for (let row = 0; row < this.modules.size; row++) {
      const card = this.card(row);
      if (card) yield [row, card];
    }
  }

  /** The code that a thread is running at this moment, if it is a module's. */
  running(slot: number): Activity | undefined {
    const doing = this.threads.status(slot)[Status.Doing]!;
    return this.#activity(doing >>> 16, doing & 0xffff);
  }

  /** What the modules of a thread are running or waiting for. */
  activities(slot: number): Activity[] {
    const running = this.running(slot);
    const awaiting = [...this.cards()]
      .filter(([row, { name }]) => this.modules.cell(row, Column.Slot) === slot && name !== running?.module)
      .map(([row]) => this.#activity(row, this.modules.cell(row, Column.Awaiting)));
    return [running, ...awaiting].filter((activity) => activity !== undefined);
  }

  #activity(row: number, type: number): Activity | undefined {
    const card = type === 0 ? undefined : this.card(row);
    return card && { group: card.group, module: card.name, type: this.types.text(type) };
  }
}

function full(limit: string, text: string): never {
  throw new BusError('TOO_LARGE', `A system has room for ${limit}, and there is none left for ${text}`);
}
