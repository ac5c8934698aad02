import { encodeOperation, type Operation, type OperationOf } from '../apdu/apdu.js';
import { nameOf, RejectProblem, RemoteError } from '../apdu/codes.js';
import type { Span } from '../mder/reader.js';
import { type Effect, Timeout } from './effects.js';

type Request = OperationOf<'get' | 'confirmedSet' | 'confirmedAction'>;
export type Answer = OperationOf<'getResult' | 'setResult' | 'actionResult' | 'error' | 'reject'>;

/** A request to send, or without one, a wait for `Procedures.wake`. */
interface Step {
  request?: Request;
  timeout: number;
  /** Silence resumes the procedure, where it would otherwise abort the association. */
  optional?: boolean;
}

/** A conversation that the manager leads. It yields each step and is resumed with the device's answer. */
export type Procedure<T = void> = Generator<Step, T, Answer | undefined>;

/** A device's error or reject. */
export class Refusal extends Error {}

/** @throws Refusal */
export function* ask(what: string, request: Request, timeout: number = Timeout.response): Procedure<Answer> {
  const answer = (yield { request, timeout })!;
  if (answer.kind !== 'error' && answer.kind !== 'reject') return answer;
  const why =
    answer.kind === 'error' ? nameOf(RemoteError, answer.error) : nameOf(RejectProblem, answer.problem);
  throw new Refusal(`the device refused to ${what} (${why})`);
}

/** Calls an action and gives its result. */
export function* act(
  what: string,
  handle: number,
  actionType: number,
  info: Span,
  timeout?: number,
): Procedure<Span> {
  const answer = yield* ask(what, { kind: 'confirmedAction', handle, actionType, info }, timeout);
  return (answer as OperationOf<'actionResult'>).info;
}

const RESULT_OF = { get: 'getResult', confirmedSet: 'setResult', confirmedAction: 'actionResult' } as const;

/** Runs procedures one after another, because a device may cope with only one open request. */
export class Procedures {
  readonly #queue: Procedure[] = [];
  readonly #emit: (effect: Effect) => void;
  readonly #onFailure: (error: unknown) => void;
  #step: Step | undefined;
  #invokeId = 0;

  constructor(emit: (effect: Effect) => void, onFailure: (error: unknown) => void) {
    this.#emit = emit;
    this.#onFailure = onFailure;
  }

  add(procedure: Procedure): void {
    if (this.#queue.push(procedure) === 1) this.#resume();
  }

  /** Runs a procedure as soon as the current one has ended. */
  addNext(procedure: Procedure): void {
    if (this.#queue.length === 0) this.add(procedure);
    else this.#queue.splice(1, 0, procedure);
  }

  /** @returns whether the answer was awaited. */
  answer(invokeId: number, answer: Answer): boolean {
    const request = this.#step?.request;
    const isRefusal = answer.kind === 'error' || answer.kind === 'reject';
    const awaited =
      request !== undefined && (isRefusal ? invokeId === this.#invokeId : fits(answer, request));
    if (awaited) this.#resume(answer);
    return awaited;
  }

  wake(): void {
    if (this.#step && !this.#step.request) this.#resume();
  }

  /** @returns whether the association can go on. */
  timeout(): boolean {
    if (this.#step && !this.#step.optional) return false;
    this.#resume();
    return true;
  }

  #resume(answer?: Answer): void {
    this.#step = undefined;
    while (!this.#step && this.#queue[0]) {
      try {
        this.#step = this.#queue[0].next(answer).value ?? undefined;
      } catch (error) {
        this.#onFailure(error);
      }
      if (!this.#step) this.#queue.shift();
    }
    if (this.#step?.request) {
      this.#invokeId = (this.#invokeId + 1) & 0xffff;
      this.#emit({ kind: 'send', apdu: encodeOperation(this.#invokeId, this.#step.request) });
    }
    this.#emit({ kind: 'timer', after: this.#step?.timeout });
  }
}

/** With one request open, a result is known by what it answers. So recorded exchanges replay as they are. */
function fits(answer: Operation & { handle: number }, request: Request): boolean {
  if (answer.kind !== RESULT_OF[request.kind] || answer.handle !== request.handle) return false;
  return !('actionType' in request) || ('actionType' in answer && answer.actionType === request.actionType);
}
