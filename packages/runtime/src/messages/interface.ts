import { assertMessageType, isTypeName, type MessageType } from './message.js';

/** A named set of message types. A module lists those that it handles in `static provides`. */
export interface Interface {
  readonly name: string;
  readonly messages: readonly MessageType[];
}

/** Declares an interface, whose providers `find` gives. */
export function defineInterface(name: string, messages: readonly MessageType[]): Interface {
  if (!isTypeName(name)) throw new TypeError("An interface needs a name, such as 'ward.Store'");
  for (const type of messages) assertMessageType(type);
  return { name, messages };
}
