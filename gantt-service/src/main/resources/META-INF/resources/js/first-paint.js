let isMarked = false;

/** Tells the browser's performance timeline when a shop was first drawn. */
export function markFirstPaint() {
  if (!isMarked) performance.mark('shop painted');
  isMarked = true;
}
