// Added to each page by "monoreport serve": reloads it after a build, at the same scroll position.
(() => {
  const edition = document.currentScript.dataset.edition;
  const key = `scroll:${location.pathname}`;
  const saved = sessionStorage.getItem(key);
  if (saved !== null) {
    sessionStorage.removeItem(key);
    const restore = () => scrollTo({ top: Number(saved), behavior: "instant" });
    restore();
    addEventListener("load", () => document.fonts.ready.then(restore));
  }

  // A browser allows few connections to one server, so only the visible pages listen.
  let events;
  const listen = () => {
    events?.close();
    if (document.hidden) return;
    events = new EventSource("/.live/events");
    events.onmessage = ({ data }) => {
      if (data === edition) return;
      events.close();
      sessionStorage.setItem(key, scrollY);
      location.reload();
    };
  };
  document.addEventListener("visibilitychange", listen);
  addEventListener("pageshow", listen);
  addEventListener("pagehide", () => events?.close());
})();
