"use strict";

// Every step is in the page already; this shows one at a time.
const slides = [...document.querySelectorAll("section")];
const [back, play, forward, slider, position] =
  ["back", "play", "forward", "slider", "position"].map((id) => document.getElementById(id));
const lastStep = slides.length - 1;
const millisecondsAStep = 2000;
let current = 0;
let timer = null;

function show(step) {
  const scrolled = slides[current].querySelector(".figure").scrollLeft;
  current = Math.max(0, Math.min(lastStep, step));
  slides.forEach((slide, i) => { slide.hidden = i !== current; });
  slides[current].querySelector(".figure").scrollLeft = scrolled;
  slider.value = current;
  position.textContent = `Step ${current} of ${lastStep}`;
  back.disabled = current === 0;
  forward.disabled = current === lastStep;
  history.replaceState(null, "", `#${current}`);
}

function pause() {
  clearInterval(timer);
  timer = null;
  play.textContent = "Play";
}

function goTo(step) {
  pause();
  show(step);
}

function advance() {
  show(current === lastStep ? 0 : current + 1);
  if (current === lastStep) pause();
}

function followFragment() {
  goTo(Number(location.hash.match(/\d+/)?.[0] ?? 0));
}

back.addEventListener("click", () => goTo(current - 1));
forward.addEventListener("click", () => goTo(current + 1));
slider.addEventListener("input", () => goTo(Number(slider.value)));
play.addEventListener("click", () => {
  if (timer !== null) return pause();
  timer = setInterval(advance, millisecondsAStep);
  play.textContent = "Pause";
  advance();
});
addEventListener("keydown", (event) => {
  // Page Up and Page Down are what a presenter's clicker sends.
  const step = {
    ArrowLeft: current - 1, PageUp: current - 1, ArrowRight: current + 1, PageDown: current + 1, Home: 0, End: lastStep,
  }[event.key];
  if (step === undefined || event.altKey || event.ctrlKey || event.metaKey) return;
  event.preventDefault(); // or a focused slider would step again
  goTo(step);
});
addEventListener("hashchange", followFragment);

document.querySelector("nav").hidden = false;
followFragment();
