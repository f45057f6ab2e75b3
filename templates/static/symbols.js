// MathML Core has no links, so a click on a symbol goes to its step from here.
// Without scripts, and by keyboard, each step's list of symbols has the same links.
document.addEventListener("click", ({ target }) => {
  const step = target.closest("[data-step]")?.dataset.step;
  if (step) location.hash = step;
});
document.documentElement.classList.add("scripted");
