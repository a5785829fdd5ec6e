// Phones hide their scroll bars, so say when something is wider than the page.
addEventListener("load", async () => {
  await window.MathJax?.startup?.promise;
  const watcher = new ResizeObserver((entries) => {
    for (const { target } of entries) {
      const overflows = target.scrollWidth > target.clientWidth + 2;
      target.previousElementSibling.hidden = !overflows;
      if (overflows) target.tabIndex = 0;
    }
  });
  const boxes = document.querySelectorAll(
    ".bd-article :is(div.math, .highlight pre, .ce-scroll, .text_html, .ce-picture, " +
      ".pst-scrollable-table-container)",
  );
  for (const box of boxes) {
    const hint = Object.assign(document.createElement("div"), { className: "ce-more", hidden: true });
    hint.setAttribute("aria-hidden", "true");
    box.before(hint);
    watcher.observe(box);
  }
});
