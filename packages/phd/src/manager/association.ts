import {
  type Apdu,
  type ApduOf,
  decodeApdu,
  encodeApdu,
  encodeOperation,
  Offset,
  refusalOf,
} from '../apdu/apdu.js';
import {
  AbortReason,
  AssociationResult,
  ConfigResult,
  EventType,
  nameOf,
  ReleaseReason,
  RemoteError,
} from '../apdu/codes.js';
import { type ConfigObject, configReport, configResponse } from '../apdu/payloads.js';
import { decode, EMPTY, pack } from '../mder/codec.js';
import { DecodeError } from '../mder/decode-error.js';
import type { ConfigurationCache } from './configuration-cache.js';
import { type Effect, type ReleaseCause, Timeout } from './effects.js';
import { associationResponse, negotiate } from './negotiation.js';
import { confirmation, type EventReport, Session, type SessionOptions } from './session.js';

export interface AssociationOptions extends SessionOptions {
  /** The manager's own EUI-64, in hex. */
  readonly systemId: string;
  readonly configurations: ConfigurationCache;
}

/** After this many aborts in a row the peer is no device, and would only take time from those that are. */
const MAX_ABORTS = 32;

type State =
  | { name: 'unassociated'; systemId?: undefined; session?: undefined }
  | { name: 'waiting for a configuration'; systemId: string; session?: undefined }
  | { name: 'operating' | 'disassociating'; systemId: string; session: Session };

/**
 * The manager's side of IEEE 11073-20601 on one connection. It does no I/O and reads no clock of its own:
 * each input returns the effects to carry out.
 */
export class Association {
  readonly #options: AssociationOptions;
  #state: State = { name: 'unassociated' };
  #effects: Effect[] = [];
  /** Since the last association began. */
  #aborts = 0;

  constructor(options: AssociationOptions) {
    this.#options = options;
  }

  connected(): Effect[] {
    return [{ kind: 'timer', after: Timeout.association }];
  }

  receive(bytes: Uint8Array): Effect[] {
    if (this.#aborts >= MAX_ABORTS) return [];
    try {
      this.#onApdu(decodeApdu(bytes));
    } catch (error) {
      if (!(error instanceof DecodeError)) throw error;
      this.#report(error);
      const refusal = refusalOf(bytes, error);
      if (refusal.kind === 'abrt') this.#abort(refusal.reason, 'aborted', error);
      else if (this.#state.name === 'unassociated') this.#abort(AbortReason.undefined, 'aborted');
      else this.#send(refusal);
    }
    return this.#take();
  }

  /** The timer ran out. */
  timeout(): Effect[] {
    const state = this.#state;
    if (state.name === 'unassociated') {
      this.#report(new Error(`the device asked for no association in ${Timeout.association / 1000} s`));
      this.#effects.push({ kind: 'disconnect' });
    } else if (state.name !== 'operating' || !state.session.onTimeout()) {
      const error = new Error(`the device did not answer in time while the manager was ${state.name}`);
      this.#report(error);
      this.#abort(
        state.session ? AbortReason.responseTimeout : AbortReason.configurationTimeout,
        'timeout',
        error,
      );
    }
    return this.#take();
  }

  release(): Effect[] {
    if (this.#state.name === 'operating') {
      this.#state.session.end();
      this.#state.name = 'disassociating';
      this.#send({ kind: 'rlrq', reason: ReleaseReason.normal });
      this.#effects.push({ kind: 'timer', after: Timeout.release });
    }
    return this.#take();
  }

  /** Ends in a `cleared` effect with the same ticket, now or later. */
  clear(ticket: number, store: number, segments: readonly number[]): Effect[] {
    if (this.#state.name === 'operating') this.#state.session.clear(ticket, store, segments);
    else this.#effects.push({ kind: 'cleared', ticket, refusal: `the manager is ${this.#state.name}` });
    return this.#take();
  }

  disconnected(error?: Error): Effect[] {
    if (error && !this.#state.session) this.#report(error);
    this.#end('disconnected', error);
    return this.#take();
  }

  #onApdu(apdu: Apdu): void {
    const { name } = this.#state;
    switch (apdu.kind) {
      case 'aarq':
        return name === 'unassociated' ? this.#associate(apdu) : this.#outOfState(apdu);
      case 'aare':
        return this.#outOfState(apdu);
      case 'rlrq':
        if (name === 'unassociated') return this.#outOfState(apdu);
        this.#send({ kind: 'rlre', reason: ReleaseReason.normal });
        // When both sides release at once, each still waits for the other's response.
        if (name !== 'disassociating') this.#end('released');
        return;
      case 'rlre':
        if (name === 'disassociating') this.#end('released');
        else if (name !== 'unassociated') this.#outOfState(apdu);
        return;
      case 'abrt':
        if (name === 'unassociated') return;
        return this.#end('aborted', new Error(`the device aborted (${nameOf(AbortReason, apdu.reason)})`));
      case 'prst':
        return name === 'unassociated' ? this.#outOfState(apdu) : this.#onOperation(apdu);
    }
  }

  #onOperation(apdu: ApduOf<'prst'>): void {
    const { invokeId, operation } = apdu;
    const { name, session } = this.#state;
    switch (operation.kind) {
      case 'event':
      case 'confirmedEvent':
        return this.#onEvent(invokeId, operation);
      case 'get':
      case 'set':
      case 'confirmedSet':
      case 'action':
      case 'confirmedAction':
        if (name === 'disassociating') return;
        return this.#refuse(invokeId, RemoteError.noSuchAction, `a manager serves no ${operation.kind}`);
      case 'error':
      case 'reject':
        return name === 'operating' ? session.onAnswer(invokeId, operation) : this.#outOfState(apdu);
      case 'getResult':
      case 'setResult':
      case 'actionResult':
        if (name === 'disassociating') return;
        return session ? session.onAnswer(invokeId, operation) : this.#outOfState(apdu);
      case 'eventResult':
        return this.#outOfState(apdu);
    }
  }

  #onEvent(invokeId: number, event: EventReport): void {
    const { name, session, systemId = '' } = this.#state;
    if (name === 'disassociating') {
      // A device keeps a reading that is not confirmed, but has already forgotten one that needs no reply.
      if (event.kind === 'event' && event.eventType !== EventType.segmentData)
        session.onEvent(invokeId, event);
    } else if (event.kind === 'confirmedEvent' && event.eventType === EventType.configuration) {
      const { configId, objects } = decode(configReport, event.info);
      this.#options.configurations.remember(systemId, configId, event.info);
      const accepted = pack(configResponse, { configId, result: ConfigResult.accepted });
      this.#effects.push({ kind: 'send', apdu: encodeOperation(invokeId, confirmation(event, accepted)) });
      this.#operate(systemId, configId, objects);
    } else if (session) {
      session.onEvent(invokeId, event);
    } else {
      this.#refuse(invokeId, RemoteError.noSuchObject, 'a report came before the configuration');
    }
  }

  #associate(request: ApduOf<'aarq'>): void {
    const verdict = negotiate(request);
    if ('rejection' in verdict) {
      const why = nameOf(AssociationResult, verdict.rejection);
      this.#report(new DecodeError(`rejected an association (${why})`, verdict.offset));
      return this.#respond(verdict.rejection);
    }
    const { systemId, configId } = verdict;
    const objects = this.#options.configurations.find(systemId, configId);
    this.#respond(objects ? AssociationResult.accepted : AssociationResult.acceptedUnknownConfiguration);
    if (objects) return this.#operate(systemId, configId, objects);
    this.#state = { name: 'waiting for a configuration', systemId };
    this.#effects.push({ kind: 'timer', after: Timeout.configuration });
  }

  /** A device may describe itself although it was known. Its word then replaces what was remembered. */
  #operate(systemId: string, configId: number, objects: ConfigObject[]): void {
    if (this.#state.session) this.#state.session.end();
    else this.#effects.push({ kind: 'associated', systemId, configId });
    const session = new Session(systemId, objects, this.#options, (effect) => this.#effects.push(effect));
    this.#state = { name: 'operating', systemId, session };
    this.#aborts = 0;
    session.start();
  }

  #outOfState(apdu: Apdu): void {
    const [what, offset] =
      apdu.kind === 'prst' ? [apdu.operation.kind, Offset.operation] : [apdu.kind.toUpperCase(), 0];
    const error = new DecodeError(`unexpected ${what} while the manager was ${this.#state.name},`, offset);
    this.#report(error);
    this.#abort(AbortReason.undefined, 'aborted', error);
  }

  #refuse(invokeId: number, error: number, problem: string): void {
    this.#report(new DecodeError(problem, Offset.operation));
    this.#send({ kind: 'prst', invokeId, operation: { kind: 'error', error, parameter: EMPTY } });
  }

  #abort(reason: number, cause: ReleaseCause, error?: Error): void {
    this.#send({ kind: 'abrt', reason });
    // While unassociated the timer runs on, so that a trickle of garbage does not keep a connection open.
    if (this.#state.name !== 'unassociated') this.#end(cause, error);
    if (++this.#aborts === MAX_ABORTS) this.#effects.push({ kind: 'disconnect' });
  }

  #end(reason: ReleaseCause, error?: Error): void {
    const { session } = this.#state;
    this.#state = { name: 'unassociated' };
    session?.end();
    if (session) this.#effects.push({ kind: 'released', systemId: session.systemId, reason, error });
    const failed = reason === 'aborted' || reason === 'timeout';
    this.#effects.push({ kind: 'timer', after: failed ? Timeout.association : undefined });
  }

  #respond(result: number): void {
    this.#effects.push({ kind: 'send', apdu: associationResponse(result, this.#options.systemId) });
  }

  #send(apdu: Apdu): void {
    this.#effects.push({ kind: 'send', apdu: encodeApdu(apdu) });
  }

  #report({ message, offset }: Error & { offset?: number }): void {
    this.#effects.push({ kind: 'error', systemId: this.#state.systemId, message, offset });
  }

  #take(): Effect[] {
    const effects = this.#effects;
    this.#effects = [];
    return effects;
  }
}
