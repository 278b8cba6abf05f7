/* global React, ReactDOM */
import { captureErrors, getLogger, StreamHandler } from "./node_modules/logtree/dist/lib/index.js";

const { Component, createElement, StrictMode, useEffect } = React;

const logged = [];
getLogger().addHandler(new StreamHandler((_, { error }) => void logged.push(error.message)));
captureErrors();

let reports = 0;
addEventListener("error", () => reports++);

function fail(message) {
  throw new Error(message);
}

const Broken = ({ message }) => fail(message);
const BrokenEffect = () => useEffect(() => fail("effect"), []);

class Boundary extends Component {
  state = { hasFailed: false };
  static getDerivedStateFromError = () => ({ hasFailed: true });
  render() {
    return this.state.hasFailed ? null : this.props.children;
  }
}

/** Resolves once the browser has reported so many errors. */
function render(element, expectedReports) {
  const container = document.body.appendChild(document.createElement("div"));
  ReactDOM.createRoot(container).render(element);
  const wanted = reports + expectedReports;
  return new Promise((resolve) => {
    const check = () => (reports >= wanted ? resolve(container) : setTimeout(check));
    check();
  });
}

const broken = (message) => createElement(Broken, { message });

await render(broken("render"), 3);
await render(createElement(StrictMode, null, broken("strict")), 3);
await render(createElement(Boundary, null, broken("boundary")), 2);
await render(createElement(Boundary, null, broken("boundary")), 2);
await render(createElement("p", null, broken("left"), broken("right")), 5);
await render(createElement(BrokenEffect), 2);

const container = document.body.appendChild(document.createElement("div"));
const button = createElement("button", { onClick: () => fail("click") });
ReactDOM.flushSync(() => ReactDOM.createRoot(container).render(button));
container.firstChild.click();
container.firstChild.click();

window.result = { logged, reports };
