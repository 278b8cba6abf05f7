import "zone.js";
import "@angular/compiler";
import { Component, provideZoneChangeDetection } from "@angular/core";
import { bootstrapApplication } from "@angular/platform-browser";
import { getLogger, StreamHandler } from "logtree";
import { FileHandler } from "logtree/files";
import { HttpHandler } from "logtree/remote";

const log = getLogger("shop");
window.checks = 0;
window.written = 0;

class Root {
  constructor() {
    // Made inside Angular's zone, as a service would make them.
    const url = new URLSearchParams(location.search).get("collector");
    log.addHandler(new HttpHandler({ url, flushIntervalMs: 20 }));
    log.addHandler(new FileHandler({ filename: "shop.log" }));
    log.addHandler(new StreamHandler(new WritableStream({ write: () => void window.written++ })));
  }

  ngDoCheck() {
    // The limit turns a frozen tab into a failed assertion.
    if (++window.checks < 500) log.warning("check %d", window.checks);
  }

  leave() {
    log.warning("leaving");
  }
}

Component({
  selector: "shop-root",
  template: "<button (click)='(0)'>Pay</button>",
  host: { "(window:pagehide)": "leave()" },
})(Root);

bootstrapApplication(Root, { providers: [provideZoneChangeDetection()] }).then(() => {
  window.Zone.root.run(() => {
    addEventListener("pagehide", () => (sessionStorage.checks = window.checks));
    window.isReady = true;
  });
});
