// Fits the book's live figures to a slide, which is scaled, often hidden, and turned by keys.
"use strict";

(() => {
  /** @type {{next(): void, prev(): void}} */
  const deck = Reflect.get(window, "Reveal");

  const { under } = Plot.prototype;
  // A plot is drawn in the slide's pixels, but a pointer is reported in the screen's.
  Plot.prototype.under = function ({ clientX, clientY }) {
    const { left, top, height } = this.svg.getBoundingClientRect();
    const scale = height / this.layout.height;
    const unscaled = new PointerEvent("pointermove", {
      clientX: left + (clientX - left) / scale,
      clientY: top + (clientY - top) / scale,
    });
    return under.call(this, unscaled);
  };

  const { frame } = LiveFigure.prototype;
  LiveFigure.prototype.frame = function () {
    // A figure learns that it is hidden one frame late, when it has no width left to draw in.
    if (!this.element.querySelector(".live-body")?.clientWidth) return;
    const { dataset } = this.element;
    if (dataset.stretch) {
      for (const { layout, svg } of this.plots) {
        layout.height = Math.round(layout.height * Number(dataset.stretch));
        svg.setAttribute("height", `${layout.height}`);
      }
      delete dataset.stretch;
    }
    frame.call(this);
  };

  /** A clicker sends the page keys, so no control may keep them. @param {KeyboardEvent} event */
  function leaveControl(event) {
    if (!["PageDown", "PageUp", "Escape"].includes(event.key)) return;
    if (event.target instanceof HTMLElement) event.target.blur();
    event.preventDefault();
    event.stopPropagation();
    if (event.key === "PageDown") deck.next();
    if (event.key === "PageUp") deck.prev();
  }

  /** Reveal leaves an input's keys alone, but not a menu's or a button's. @param {KeyboardEvent} event */
  function keepKey(event) {
    const pressesButton = event.target instanceof HTMLButtonElement && event.key === " ";
    if (pressesButton || event.target instanceof HTMLSelectElement) event.stopPropagation();
  }

  for (const figure of document.querySelectorAll("figure")) {
    if (!figure.classList.contains("live")) continue;
    figure.addEventListener("keydown", leaveControl, { capture: true });
    figure.addEventListener("keydown", keepKey);
    figure.setAttribute("data-prevent-swipe", "");
  }
})();
