// What is legible in the window as it stands. fit.py judges it.
() => {
  const screen = new DOMRect(0, 0, innerWidth, innerHeight);
  const size = (box) => (box ? box.width * box.height : 0);
  const common = (a, b) => {
    if (!a || !b) return null;
    const [x, y] = [Math.max(a.left, b.left), Math.max(a.top, b.top)];
    const [right, bottom] = [Math.min(a.right, b.right), Math.min(a.bottom, b.bottom)];
    return right > x && bottom > y ? new DOMRect(x, y, right - x, bottom - y) : null;
  };
  const frames = new Map([[document.body, screen]]);
  /** The part of the window that an element's ancestors, and its own overflow, leave to it. */
  const frameOf = (element) => {
    if (!frames.has(element)) {
      const { overflow, position } = getComputedStyle(element);
      const outer = position === "fixed" ? screen : frameOf(element.parentElement);
      const clips = overflow !== "visible";
      frames.set(element, clips ? common(outer, element.getBoundingClientRect()) : outer);
    }
    return frames.get(element);
  };
  const shows = (element) =>
    element.checkVisibility({ opacityProperty: true, visibilityProperty: true }) &&
    !element.closest(".visually-hidden");
  const isUnderSomething = (element, { x, y, width, height }) => {
    for (const above of document.elementsFromPoint(x + width / 2, y + height / 2)) {
      if (above.contains(element)) return false;
      if (/^rgb\(/.test(getComputedStyle(above).backgroundColor)) return true;
    }
    return false;
  };

  const lines = [];
  for (const element of document.body.querySelectorAll("*"))
    for (const node of element.childNodes) {
      if (node.nodeType !== Node.TEXT_NODE || !/[\p{L}\p{N}]/u.test(node.data)) continue;
      if (!shows(element)) continue;
      const range = new Range();
      range.selectNode(node);
      const { a = 1, b = 0 } = element.getScreenCTM?.() ?? {};
      const type = Number.parseFloat(getComputedStyle(element).fontSize) * Math.hypot(a, b);
      for (const line of range.getClientRects()) {
        const seen = common(line, frameOf(element));
        if (2 * size(seen) <= size(line) || isUnderSomething(element, seen)) continue;
        // Lines of text may share their leading.
        const ink = new DOMRect(seen.x, seen.y + 0.2 * seen.height, seen.width, 0.6 * seen.height);
        const inFigure = element.closest("[data-figure]") !== null;
        lines.push({ node, text: node.data.trim(), type, ink, inFigure });
      }
    }

  const overlaps = [];
  lines.forEach((one, at) => {
    for (const other of lines.slice(0, at))
      if (
        other.node !== one.node &&
        5 * size(common(one.ink, other.ink)) > Math.min(size(one.ink), size(other.ink))
      )
        overlaps.push(`${other.text} / ${one.text}`);
  });
  const inSight = (element) =>
    shows(element) && common(element.getBoundingClientRect(), frameOf(element));
  const overflows = (element) => {
    const { overflowX, textOverflow } = getComputedStyle(element);
    if (overflowX !== "hidden") return false;
    if (textOverflow !== "ellipsis") return element.scrollWidth > element.clientWidth + 1;
    // A fraction of a pixel is enough to bring the ellipsis.
    const range = new Range();
    range.selectNodeContents(element);
    return range.getBoundingClientRect().right > element.getBoundingClientRect().right + 0.05;
  };
  const cut = [...document.querySelectorAll("main :not(svg *, input, select)")].filter(
    (element) =>
      overflows(element) &&
      element.textContent.trim() &&
      !element.querySelector("svg.figure") &&
      inSight(element),
  );
  const toasts = [...document.querySelectorAll(".status")].map((one) =>
    one.getBoundingClientRect(),
  );
  const covered = [...document.querySelectorAll("button, input, select, a[href]")].filter(
    (control) =>
      !control.closest(".status") &&
      toasts.some((toast) => common(toast, inSight(control) || null)),
  );
  const figures = [...document.querySelectorAll("[data-figure]")];
  // Playwright carries one string far faster than many objects.
  return JSON.stringify({
    lines: lines.map(({ text, type, inFigure }) => ({ text, type, inFigure })),
    overlaps,
    cut: cut.map((element) => element.textContent.trim().slice(0, 60)),
    covered: covered.map((control) => control.ariaLabel ?? control.textContent),
    share: figures.reduce((sum, figure) => sum + size(inSight(figure) || null), 0) / size(screen),
    sideways: document.documentElement.scrollWidth > innerWidth,
  });
};
