// Says so under a table that has more than shows, since many systems hide their scroll bars.

for (const frame of document.querySelectorAll(".table")) {
  const hint = Object.assign(document.createElement("p"), { className: "note screen-only" });
  frame.after(hint);
  new ResizeObserver(() => {
    const rows = frame.querySelectorAll("tbody tr").length;
    const hidden = [
      frame.scrollHeight > frame.clientHeight + 1 && `down for all ${rows} rows`,
      frame.scrollWidth > frame.clientWidth + 1 && "sideways for more columns",
    ].filter(Boolean);
    hint.textContent = `Scroll the table ${hidden.join(", and ")}.`;
    hint.hidden = hidden.length === 0;
  }).observe(frame);
}
