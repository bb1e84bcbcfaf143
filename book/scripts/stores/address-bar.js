// @ts-check
// The query in the address bar, which is rewritten in place, so that Back leaves the page.

const PAUSE = 400; // milliseconds. Safari refuses more than 100 changes in half a minute.

/** @type {string | undefined} */
let waiting;
let isPausing = false;

/** @param {string} query */
export function showQuery(query) {
  if (isPausing) {
    waiting = query;
    return;
  }
  history.replaceState(null, "", `?${query}${location.hash}`);
  waiting = undefined;
  isPausing = true;
  setTimeout(() => {
    isPausing = false;
    if (waiting !== undefined) showQuery(waiting);
  }, PAUSE);
}
