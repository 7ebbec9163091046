// Keeps the view in the page's address, so that a link to a place in the schedule can be passed on.

/** @typedef {{span: import("./run.js").Span, folded: boolean, placeId: string}} Address */

/** @param {Address} address */
export function writeAddress({ span, folded, placeId }) {
  const fields = new URLSearchParams({
    from: String(span.from),
    to: String(span.to),
    fold: folded ? "1" : "0",
  });
  if (placeId) fields.set("place", placeId);
  history.replaceState(null, "", `#${fields}`);
}

/**
 * @returns {Address | undefined} Nothing for an address that holds no view, such as a section's.
 */
export function readAddress() {
  const fields = new URLSearchParams(location.hash.slice(1));
  const [from, to] = [fields.get("from") ?? "", fields.get("to") ?? ""];
  if (![from, to].every((ticks) => /^\d{1,19}$/.test(ticks)) || BigInt(from) >= BigInt(to))
    return undefined;
  return {
    span: { from: BigInt(from), to: BigInt(to) },
    folded: fields.get("fold") === "1",
    placeId: fields.get("place") ?? "",
  };
}
