/** Runs a handler, and calls back when it has finished, at once or when its promise settles. The outcome passes through. */
export function whenDone(handle: () => unknown, done: (failure?: { error: unknown }) => void): unknown {
  const fail = (error: unknown): never => {
    done({ error });
    throw error;
  };
  let result;
  try {
    result = handle();
  } catch (error) {
    fail(error);
  }
  const isPromise =
    typeof result === 'object' && typeof (result as PromiseLike<unknown>)?.then === 'function';
  if (isPromise) return Promise.resolve(result).then((value) => (done(), value), fail);
  done();
  return result;
}
