// Runs first in each tab of the fixture `warm`. A tab borrows its worker from the tab that opened it.
if (globalThis.opener) {
  globalThis.Worker = function (address, options) {
    return opener.lendWorker(new URL(address, location).href, options);
  };
} else {
  const PATIENCE = 30_000; // milliseconds, after which a request is taken for an endless loop
  let worker;
  let unanswered = 0;
  let abandoned = 0; // those of them that came from a page which has gone

  class KeptWorker extends Worker {
    postMessage(request) {
      unanswered += 1;
      super.postMessage(request);
    }

    terminate() {
      worker = undefined;
      unanswered = 0;
      super.terminate();
    }
  }

  const hear = (message) => {
    const isLast = Boolean(message.data.reply ?? message.data.failure);
    if (isLast) unanswered -= 1;
    if (abandoned) {
      message.stopImmediatePropagation();
      if (isLast) abandoned -= 1;
    }
  };

  globalThis.lendWorker = (address, options) => {
    if (!worker) {
      worker = new KeptWorker(address, options);
      worker.addEventListener("message", hear);
    }
    abandoned = unanswered;
    return worker;
  };

  globalThis.forgetTheReader = async () => {
    localStorage.clear();
    for (const { name } of await indexedDB.databases()) indexedDB.deleteDatabase(name);
    const deadline = Date.now() + PATIENCE;
    while (unanswered && Date.now() < deadline) await new Promise((go) => setTimeout(go, 50));
    if (unanswered) worker.terminate();
  };
}
