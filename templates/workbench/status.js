// Workbench interface 2
// How the page speaks: the state of the results, a glance at them for a small screen, and notices.
window.Workbench ??= {};
Workbench.status = () => {
  const { element, say } = Workbench;
  const [state, progress, cancel, resume, glance, notices] = ["state", "progress", "cancel", "resume", "glance", "notice"].map((id) =>
    document.getElementById(id),
  );
  const SLOW_MS = 700; // Cancel is not offered for work that ends at once
  const TELLING_S = 3; // after which a solution says how far it has got
  const detail = element("span", { id: "stage", className: "muted" }); // outside the live region, since it changes every second
  let slowness;
  let clock;
  let stage = "";
  state.after(" ", detail);

  function startClock() {
    const began = performance.now();
    return setInterval(() => {
      const seconds = Math.round((performance.now() - began) / 1000);
      if (seconds >= TELLING_S) detail.textContent = `${stage} (${seconds} s)`.trim();
    }, 1000);
  }

  function show(name, text = say(name)) {
    const solving = ["working", "quick"].includes(name);
    document.body.dataset.state = name;
    if (state.textContent !== text) state.textContent = text;
    document.getElementById("results").setAttribute("aria-busy", solving || name === "starting");
    progress.hidden = !solving && name !== "starting";
    progress.removeAttribute("value");
    const hadFocus = [cancel, resume].includes(document.activeElement);
    resume.hidden = !["cancelled", "unsolved"].includes(name);
    if (solving) {
      slowness ??= setTimeout(() => (cancel.hidden = false), SLOW_MS);
      clock ??= startClock();
    } else {
      clearInterval(clock);
      clock = undefined;
      detail.textContent = stage = "";
      clearTimeout(slowness);
      slowness = undefined;
      cancel.hidden = true;
    }
    if (hadFocus && !resume.hidden) resume.focus();
  }

  const action = ({ label, href, run }) =>
    href ? element("a", { href }, label) : element("button", { type: "button", className: "plain", onclick: run }, label);

  return {
    show,
    starting(text, share) {
      show("starting", text || undefined);
      if (Number.isFinite(share)) progress.value = share;
    },
    stage: (text) => (stage = text),
    // Tells of work that may be long, with Cancel. Call what it returns when the work is over.
    busy(text, onCancel) {
      const over = () => (clearTimeout(delay), notice.remove());
      const stop = action({ label: cancel.textContent, run: () => (over(), onCancel()) });
      const notice = element("div", { className: "notice" }, element("p", {}, text), element("progress", { ariaLabel: text }), stop);
      const delay = setTimeout(() => notices.append(notice), SLOW_MS);
      return over;
    },
    glance(figures) {
      const pair = ({ label, text }) => element("div", {}, element("dt", {}, label), element("dd", {}, text));
      glance.replaceChildren(...figures.filter(({ band, at_a_glance }) => band === 0 && at_a_glance).map(pair));
    },
    // One notice at a time. An action is `{label, run}` or `{label, href}`.
    notice(text, { fault = false, actions = [], extra = [] } = {}) {
      const close = element("button", { type: "button", className: "plain close", onclick: () => notices.replaceChildren() }, say("close"));
      const className = fault ? "notice fault" : "notice";
      notices.replaceChildren(element("div", { className }, element("p", {}, text), ...extra, ...actions.map(action), close));
      notices.scrollIntoView({ block: "nearest" });
    },
    clearNotice: () => notices.replaceChildren(),
  };
};
