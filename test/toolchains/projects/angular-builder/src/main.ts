import { Component, provideZonelessChangeDetection } from "@angular/core";
import { bootstrapApplication } from "@angular/platform-browser";
import { getLogger } from "logtree";

const log = getLogger(import.meta);

@Component({ selector: "shop-root", template: "<button (click)='pay()'>Pay</button>" })
class Root {
  async pay() {
    log.warning(await Promise.resolve("paid"));
  }
}

void bootstrapApplication(Root, { providers: [provideZonelessChangeDetection()] });
