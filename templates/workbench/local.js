// Connects the workbench to "monoreport edit", which holds the engine and the design files.
(() => {
  const TOKEN = 'meta[name="monoreport-token"]';
  const TOO_LARGE = 413;
  const designRoute = (stem) => `/.live/designs/${encodeURIComponent(stem)}.yaml`;

  window.Workbench ??= {};
  Workbench.connect = async () => {
    const meta = document.querySelector(TOKEN);
    const unreachable = { message: meta?.dataset.unreachable ?? "monoreport edit", status: 0 };
    if (!meta) throw unreachable;
    let token = meta.content;
    let pending = new AbortController();
    let openStem = null;

    const send = (route, request) =>
      fetch(route, {
        ...request,
        headers: {
          ...request.headers,
          "Accept-Language": document.documentElement.lang,
          "X-Monoreport-Token": token,
        },
      });

    // A server that has been started again has a new token, which it puts in the page.
    const renewToken = async () => {
      const page = await (await fetch(location.pathname)).text();
      token = new DOMParser().parseFromString(page, "text/html").querySelector(TOKEN)?.content ?? token;
    };

    const call = async (route, request = {}) => {
      let response, answer;
      try {
        const used = token;
        response = await send(route, request);
        if (response.status === 403) await renewToken();
        if (response.status === 403 && token !== used) response = await send(route, request);
        answer = await response.json();
      } catch (error) {
        throw error.name === "AbortError" ? error : unreachable;
      }
      request.signal?.throwIfAborted();
      if (!response.ok) throw { message: answer.message, status: response.status };
      return answer;
    };

    return {
      canSave: true,
      async ask(request) {
        if ("stem" in request) openStem = request.stem;
        try {
          return await call("/.live/ask", { method: "POST", body: JSON.stringify(request), signal: pending.signal });
        } catch (error) {
          if (error.status !== TOO_LARGE) throw error;
          return { errors: [{ message: error.message, line: null, column: null, path: null }] };
        }
      },
      // The server stops a solution when its connection closes.
      cancel() {
        pending.abort();
        pending = new AbortController();
      },
      open: (stem) => call(designRoute(stem)),
      // `sweep` is `{name, base64, replace}`, an analyser file to write beside the design.
      save(stem, text, version, sweep) {
        const headers = version
          ? { "If-Match": `"${version}"` }
          : { "X-Monoreport-Made-From": encodeURIComponent(openStem ?? "") };
        if (!sweep) return call(designRoute(stem), { method: "PUT", body: text, headers });
        return call(`${designRoute(stem)}?with=sweep`, { method: "PUT", body: JSON.stringify({ text, sweep }), headers });
      },
    };
  };
})();
