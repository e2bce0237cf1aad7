// The disk, in IndexedDB: each file's text under its path, SITE/USER/NAME.

const format = 1;

/**
 * @template T
 * @param {IDBRequest<T>} request
 * @returns {Promise<T>}
 */
function settled(request) {
  return new Promise((resolve, reject) => {
    const done = () => resolve(request.result);
    const { transaction } = request;
    if (transaction) {
      transaction.oncomplete = done;
      transaction.onabort = () => reject(transaction.error);
    } else {
      request.onsuccess = done;
      request.onerror = () => reject(request.error);
    }
  });
}

export async function openDisk() {
  const opening = indexedDB.open("ols-disk", format);
  opening.onupgradeneeded = () => opening.result.createObjectStore("files");
  const base = await settled(opening);
  /** @param {IDBTransactionMode} mode */
  const files = (mode) => base.transaction("files", mode, { durability: "strict" }).objectStore("files");
  return {
    below: async (/** @type {string} */ dir) =>
      settled(files("readonly").getAllKeys(IDBKeyRange.bound(dir, `${dir}\uffff`))),
    read: async (/** @type {string} */ path) => settled(files("readonly").get(path)),
    write: async (/** @type {string} */ path, /** @type {string} */ text) =>
      settled(files("readwrite").put(text, path)),
    remove: async (/** @type {string} */ path) => settled(files("readwrite").delete(path)),
    // It keeps other tabs out, and gives the function that lets them in. Plain HTTP has no locks.
    lock: () =>
      new Promise((locked, failed) => {
        if (navigator.locks) navigator.locks.request("ols-disk", () => new Promise(locked)).catch(failed);
        else locked(() => {});
      }),
  };
}
