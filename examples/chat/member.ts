import { Module } from 'ringbus';
import { ConnectionAccepted, Sockets, type Connection } from 'ringbus/net';
import { Joined, Left, Said } from './messages.js';

/** What one member types must not steer another's terminal. */
const printable = (text: string): string => text.replace(/\p{Cc}/gu, ' ').trim();

/** One connection. It knows no other member: they meet in broadcasts. */
export class Member extends Module {
  #connection: Connection | undefined;
  #name: string | undefined;

  override onInit(): void {
    this.on(ConnectionAccepted, async (accepted) => {
      const connection = await new Sockets(this).adopt(accepted, { lines: { maxLength: 1000 } });
      this.#connection = connection;
      // Beside the mailbox, so that this member hears the others while it waits for a line.
      this.spawn(() => this.#converse(connection));
    });
  }

  override onGoingDown(): void {
    this.#tell('* The chat is closing.');
  }

  async #converse(connection: Connection): Promise<void> {
    try {
      this.#tell('What is your name?');
      for await (const line of connection.lines()) {
        const text = printable(line);
        if (text === '/quit') break;
        if (text === '') continue;
        if (this.#name === undefined) this.#join(text.slice(0, 30));
        else if (!this.broadcast(Said, { name: this.#name, text })) await this.drained();
      }
    } catch (error) {
      if (this.signal.aborted) return;
      this.log.info({ name: this.#name, reason: (error as Error).message }, 'Lost a member');
    }
    if (this.#name !== undefined) this.broadcast(Left, { name: this.#name });
    await connection.close();
    this.deleteMe();
  }

  #join(name: string): void {
    this.#name = name;
    this.#tell(`Welcome, ${name}. Type /quit to leave.`);
    this.broadcast(Joined, { name });
    this.on(Joined, (other) => this.#tell(`* ${other.name} has joined.`));
    this.on(Left, (other) => this.#tell(`* ${other.name} has left.`));
    this.on(Said, (said, { sender }) => sender === this.address || this.#tell(`<${said.name}> ${said.text}`));
  }

  /** Not awaited: a member who stops reading is cut off at `maxQueuedBytes`, and holds up nobody. */
  #tell(line: string): void {
    void this.#connection?.writeLine(line);
  }
}
