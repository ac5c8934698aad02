/** The codes of {@link BusError}. A service adds its own by augmenting this interface. */
export interface BusErrorCodes {
  /** Nobody listens for the message, or no module has that name. */
  NO_RECEIVER: true;
  /** The last module that could have answered has ended. */
  RECEIVER_GONE: true;
  TIMEOUT: true;
  ABORTED: true;
  /** The sender went on sending after it was told to pause, and has reached its limit. */
  OVERLOADED: true;
  DEADLOCK: true;
  TOO_LARGE: true;
  BAD_PAYLOAD: true;
  BAD_MANIFEST: true;
  START_FAILED: true;
  /** The system or the module is not running. */
  STOPPED: true;
  /** A module cannot be stopped, started or unloaded as asked. */
  REFUSED: true;
}

export type BusErrorCode = keyof BusErrorCodes;

/** A failure of the bus or of a service. Branch on `code`; the text is for people. */
export class BusError extends Error {
  readonly code: BusErrorCode;

  constructor(code: BusErrorCode, message: string, options?: ErrorOptions) {
    super(message, options);
    this.code = code;
  }

  static {
    this.prototype.name = 'BusError';
  }
}
