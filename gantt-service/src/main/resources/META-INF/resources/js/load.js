import { useEffect, useLayoutEffect, useMemo, useRef, useState } from 'preact/hooks';
import { get } from './api.js';
import { coalesced } from './live.js';

/**
 * Fetches JSON, and again whenever `occasion` changes. The old answer stays until the new one is there.
 * @template T @param {string | null} path null to fetch nothing @param {unknown} [occasion]
 * @returns {T | null | undefined} undefined until it has come, and null if there is no such thing
 */
export function useLoad(path, occasion) {
  const [loaded, setLoaded] = useState(/** @type {{path: string, value: T | null} | null} */ (null));
  const wanted = useRef(path);
  const fetchWanted = useMemo(
    () =>
      coalesced(async () => {
        const asked = wanted.current;
        if (asked !== null) setLoaded({ path: asked, value: await get(asked) });
      }),
    [],
  );
  useLayoutEffect(() => {
    wanted.current = path;
    fetchWanted();
    return () => {
      wanted.current = null;
    };
  }, [path, occasion]);
  return loaded?.path === path ? loaded?.value : undefined;
}

/** A number that rises every so often while the page can be seen, as an occasion to load again. @param {number} millis */
export function useTicks(millis) {
  const [ticks, setTicks] = useState(0);
  useEffect(() => {
    const timer = setInterval(() => document.hidden || setTicks((before) => before + 1), millis);
    return () => clearInterval(timer);
  }, [millis]);
  return ticks;
}
