// Phones hide their scroll bars, so say when something is wider than the page.
addEventListener("load", async () => {
  await window.MathJax?.startup?.promise;
  const hints = new Map();
  const watcher = new ResizeObserver((entries) => {
    for (const { target } of entries) {
      const overflows = target.scrollWidth > target.clientWidth + 2;
      hints.get(target).hidden = !overflows;
      if (overflows) target.tabIndex = 0;
    }
  });
  const boxes = document.querySelectorAll(
    ".bd-article :is(div.math mjx-container, .highlight pre, .ce-scroll, .text_html, .ce-picture, " +
      ".pst-scrollable-table-container)",
  );
  for (const box of boxes) {
    const hint = Object.assign(document.createElement("div"), { className: "ce-more", hidden: true });
    hint.setAttribute("aria-hidden", "true");
    (box.closest("div.math") ?? box).before(hint);
    hints.set(box, hint);
    watcher.observe(box);
  }
});
