/** Bytes from a device that cannot be read. The message ends with the offset. */
export class DecodeError extends Error {
  override readonly name = 'DecodeError';

  /** Where the fault is, counted from the first byte of the APDU or Bluetooth payload. */
  readonly offset: number;

  constructor(problem: string, offset: number) {
    super(`${problem} at byte offset ${offset}`);
    this.offset = offset;
  }
}

/** Writes a code as the standard does: `0x0D1D`. */
export function hex16(code: number): string {
  return `0x${code.toString(16).toUpperCase().padStart(4, '0')}`;
}
