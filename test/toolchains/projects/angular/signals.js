// Logs each kind of signal from inside an effect, changes them, and prints what happened.
import {
  computed,
  input,
  Injector,
  linkedSignal,
  runInInjectionContext,
  signal,
} from "@angular/core";
import { createWatch } from "@angular/core/primitives/signals";
import { getLogger, StreamHandler } from "logtree";

const log = getLogger("shop");
const records = [];
log.addHandler(new StreamHandler((_, { message, extra }) => void records.push({ message, extra })));

let computations = 0;
const count = signal(2);
const password = signal(crypto.randomUUID());
const signals = {
  count,
  readOnly: count.asReadonly(),
  user: signal({ name: "Kim", password: crypto.randomUUID() }),
  password,
  field: { name: signal("password"), value: signal("sunshine") },
  double: computed(() => (computations++, count() * 2)),
  linked: linkedSignal(() => (computations++, count())),
  ...runInInjectionContext(Injector.create({ providers: [] }), () => ({
    size: input("small"),
    unset: input.required(),
  })),
};

// What `effect` is made of, without an application to schedule it.
let reruns = 0;
const effect = () => {
  log.error("fields", signals);
  log.error("%d items, password:", count, password);
  log.error(count);
};
createWatch(effect, () => reruns++, false).run();
count.set(3);
password.set("");

console.log(JSON.stringify({ records, computations, reruns }));
