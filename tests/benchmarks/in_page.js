// Stopwatches that run inside the page. tests/benchmarks/page.py uses them.
(() => {
  const frame = () => new Promise(requestAnimationFrame);
  /** A task queued from an animation frame runs once that frame is painted. */
  const painted = () => frame().then(() => new Promise((done) => setTimeout(done)));
  const waiting = () => document.querySelector("[aria-busy=true], [data-stale=true]");

  /** Resolves as soon as `holds()`, which is tried at every change to the page. */
  const until = (holds) =>
    new Promise((done) => {
      const look = () => {
        if (!holds()) return;
        observer.disconnect();
        done();
      };
      const observer = new MutationObserver(look);
      observer.observe(document, { subtree: true, childList: true, attributes: true });
      look();
    });

  function put(input, value) {
    input.value = value;
    input.dispatchEvent(new Event("input", { bubbles: true }));
  }

  /** Milliseconds from `edit()` until the count and the picture are fresh and painted. */
  async function timeEdit(edit) {
    await until(() => document.body.dataset.busy === "false");
    await painted();
    const began = performance.now();
    edit();
    await new Promise((done) => setTimeout(done));
    await until(() => !waiting());
    await painted();
    return performance.now() - began;
  }

  window.bench = {
    firstAnswer: until(() =>
      /parse/.test(document.querySelector("[data-testid=parse-count]")?.textContent ?? ""),
    ).then(() => performance.now()),

    ready: until(() => document.body?.dataset.engine === "ready").then(() => performance.now()),

    typeSentence: (text) => timeEdit(() => put(document.querySelector("input.sentence"), text)),

    /** The editor must have the focus. */
    typeInGrammar: (text) => timeEdit(() => document.execCommand("insertText", false, text)),

    /** Frames a second, while playing goes on or, with `scrub`, the slider leaps on every frame. */
    async frameRate(frames, scrub) {
      const slider = document.querySelector("input[aria-label=Step]");
      const began = await frame();
      let now = began;
      for (let at = 1; at <= frames; at++) {
        if (scrub) put(slider, Math.floor((slider.max * at) / frames));
        now = await frame();
      }
      return (1000 * frames) / (now - began);
    },
  };
})();
