const callbacksOf = new WeakMap<AbortSignal, Set<(reason: Error) => void>>();

/**
 * Calls back when `signal` aborts, and returns a function that cancels. All callbacks share one listener:
 * a signal searches its listeners on every change, and a module may have thousands of connections.
 */
export function onAbort(signal: AbortSignal, callback: (reason: Error) => void): () => void {
  const callbacks = callbacksOf.get(signal) ?? new Set();
  if (!callbacksOf.has(signal)) {
    callbacksOf.set(signal, callbacks);
    signal.addEventListener('abort', () => callbacks.forEach((call) => call(signal.reason as Error)));
  }
  callbacks.add(callback);
  return () => callbacks.delete(callback);
}

/** Settles as `promise` does, unless `signal` aborts from now on. */
export function interruptible<T>(promise: Promise<T>, signal: AbortSignal): Promise<T> {
  return new Promise((resolve, reject) => {
    const cancel = onAbort(signal, reject);
    void promise.then(resolve, reject).then(cancel);
  });
}
