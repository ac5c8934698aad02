/*
 * The form in which a message crosses a ring. A frame depends on no earlier one, so a replacement thread can
 * start reading anywhere.
 *
 *   byte 0   i32  size of the whole frame
 *   byte 4   u8   kind, what the sender expects, and whether there are extras
 *   byte 5   u8   the incarnation of the receiving thread, as far as the sender knew
 *   byte 6   u16  the sender's row
 *   byte 8   u16  type, u16 reply type
 *   byte 12  i32  correlation: the number of a request or a watch in the thread that made it
 *   byte 16  f64  the sender's id
 *   byte 24  f64  an instance's id, a name's symbol negated, or in a broadcast the listener table's stamp
 *   byte 32  if there are extras: the offset of the payload, 4 spare bytes, the extras. Then the payload.
 *
 * A frame too large for the ring goes as pieces: size, kind, the frame's size, the piece's offset, the bytes.
 */

export const HEADER_BYTES = 32;
export const PIECE_HEADER_BYTES = 16;

/** Indexes of the header's 32-bit words. */
export const enum Word {
  Size,
  Flags,
  Types,
  Correlation,
  PayloadOffset = 8,
  WholeSize = 2,
  PieceOffset = 3,
}

/** Indexes of the header's 64-bit floats. */
export const enum Float {
  Sender = 2,
  Target = 3,
}

export const enum Kind {
  Broadcast,
  Send,
  /** The awaited answer to a request, or an item of a stream. */
  Reply,
  /** To a requester: no answer, or no further one, will come from this thread. */
  Outcome,
  /** To a requester: a pool thread has the request now, and whether the main thread had no other taker. */
  Taken,
  /** From a stream's reader: room for more items. */
  Credit,
  /** From a requester: it has stopped waiting. */
  Cancel,
  /** To a sender: how much of its traffic waits in a full mailbox. */
  Pressure,
  Watch,
  Unwatch,
  /** To a watcher: who the watched instance is, or that it has ended. */
  Watched,
  Piece,
}
export const KIND_MASK = 0x0f;

/** What the sender of a broadcast or a send waits for. */
export const enum Expects {
  Nothing = 0,
  Reply = 0x10,
  Stream = 0x20,
  /** Word that every handler has finished. */
  Receipt = 0x30,
}
export const EXPECTS_MASK = 0x30;
export const HAS_EXTRAS = 0x80;

/** What only a gateway or a tracer adds to a message. */
export interface Extras {
  /** The address of a sender in another system. */
  readonly from?: string;
  /** An address or a name that this system does not have. */
  readonly to?: string;
  readonly id?: string;
  readonly context?: unknown;
}
