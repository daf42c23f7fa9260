import { useEffect, useState } from 'preact/hooks';

/** Longer than a double tap. */
const REST_MILLIS = 700;

/**
 * Keys that have just come or changed must not take a tap that was meant for what was there before.
 * @param {unknown} occasion @param {boolean} [restsAtFirst] @returns {boolean} whether it has stayed the same for a moment
 */
export function useRested(occasion, restsAtFirst = false) {
  const [rested, setRested] = useState(restsAtFirst ? null : { occasion });
  useEffect(() => {
    const timer = setTimeout(() => setRested({ occasion }), REST_MILLIS);
    return () => clearTimeout(timer);
  }, [occasion]);
  return rested !== null && rested.occasion === occasion;
}
