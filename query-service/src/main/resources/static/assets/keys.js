// A write keeps its idempotency key until it gets an answer, also across a reload or in another tab, so that trying again cannot act twice.

/** For a browser that allows no storage. */
const memory = new Map();

/** Only a digest of the request is stored, since the request may name a person. */
function nameOf(request) {
  let hash = 0xcbf29ce484222325n;
  for (const character of `${request.method} ${request.url} ${request.body} ${request.file?.byteLength}`) {
    hash = BigInt.asUintN(64, (hash ^ BigInt(character.codePointAt(0))) * 0x100000001b3n);
  }
  return `unanswered-${hash.toString(16)}`;
}

function stored(action) {
  try {
    return action(localStorage);
  } catch {
    return null;
  }
}

/** The key of an earlier try that got no answer, if there was one. */
export const unanswered = request => memory.get(nameOf(request)) ?? stored(storage => storage.getItem(nameOf(request)));

export function keyFor(request) {
  const key = unanswered(request) ?? crypto.getRandomValues(new Uint32Array(4)).join('-');
  memory.set(nameOf(request), key);
  stored(storage => storage.setItem(nameOf(request), key));
  return key;
}

export function answered(request) {
  memory.delete(nameOf(request));
  stored(storage => storage.removeItem(nameOf(request)));
}
